### The garbage collector: a conservative mark and sweep. Any word that points into an object keeps
### that object, be it a pointer or a number. Nothing moves. allocate.s describes the heap.

## runtime_collect: frees what the program can no longer reach. Changes only $8 to $12.
# The program's own $8 to $12 are already in runtime_registers.
runtime_collect:
	sw     $2, -120($27)
	sw     $4, -112($27)
	sw     $5, -108($27)
	sw     $6, -104($27)
	sw     $7, -100($27)
	sw     $13, -76($27)
	sw     $14, -72($27)
	sw     $15, -68($27)
	sw     $16, -64($27)
	sw     $17, -60($27)
	sw     $18, -56($27)
	sw     $19, -52($27)
	sw     $20, -48($27)
	sw     $21, -44($27)
	sw     $22, -40($27)
	sw     $23, -36($27)
	sw     $24, -32($27)
	sw     $25, -28($27)
	mfhi   $24
	mflo   $25
	sw     $31, -20($27)
	lw     $16, runtime_pages
	lw     $17, runtime_table
	lw     $18, runtime_table_end
	jal    runtime_unmark
	jal    runtime_push_roots
	jal    runtime_mark
	jal    runtime_sweep
	sw     $17, runtime_next_entry
	sw     $0, runtime_allocated
	lw     $8, runtime_collections
	addiu  $8, $8, 1
	sw     $8, runtime_collections
	lw     $8, runtime_stack_base	# the next one comes after as many bytes as this one had to look at
	subu   $8, $8, $sp
	addu   $8, $8, $21
	lui    $9, 16			# but not before the heap holds 1 MiB
	subu   $9, $9, $21
	slt    $10, $8, $9
	movn   $8, $9, $10
	sw     $8, runtime_threshold
	mthi   $24
	mtlo   $25
	lw     $31, -20($27)
	lw     $2, -120($27)
	lw     $4, -112($27)
	lw     $5, -108($27)
	lw     $6, -104($27)
	lw     $7, -100($27)
	lw     $13, -76($27)
	lw     $14, -72($27)
	lw     $15, -68($27)
	lw     $16, -64($27)
	lw     $17, -60($27)
	lw     $18, -56($27)
	lw     $19, -52($27)
	lw     $20, -48($27)
	lw     $21, -44($27)
	lw     $22, -40($27)
	lw     $23, -36($27)
	lw     $24, -32($27)
	lw     $25, -28($27)
	jr     $31

## runtime_unmark: clears the mark bits. From here on, the pages go from $16 to $17, and the table
# from $17 to $18.
runtime_unmark:
	move   $8, $17
runtime_unmark_entry:
	sw     $0, 4($8)
	addiu  $8, $8, 8
	sltu   $9, $8, $18
	bne    $9, $0, runtime_unmark_entry
	jr     $31

## runtime_push_roots: starts the work list with the stack, MEM and the registers that are in use.
# The work list holds ranges of words that are still to be scanned, each as its start and its end.
# It goes from $18 + 8 up to $19.
runtime_push_roots:
	lw     $8, runtime_stack_base
	sw     $sp, 8($18)
	sw     $8, 12($18)
	lw     $8, runtime_globals_size
	addu   $8, $30, $8
	sw     $30, 16($18)
	sw     $8, 20($18)
	addiu  $19, $18, 24
	lw     $8, -8($27)
	lw     $9, runtime_kept_registers
	or     $8, $8, $9
	addiu  $9, $27, -128
runtime_root_register:
	andi   $10, $8, 1
	srl    $8, $8, 1
	sw     $9, 0($19)
	addiu  $9, $9, 4
	sw     $9, 4($19)
	sll    $10, $10, 3		# the range stays if the register's bit is set
	addu   $19, $19, $10
	bne    $8, $0, runtime_root_register
	jr     $31

## runtime_mark: marks all that can be reached from the work list, and gives its size in $21.
runtime_mark:
	li     $21, 0
	subu   $22, $17, $16
	addiu  $23, $18, 8
	lw     $20, runtime_break
	li     $7, 1
runtime_mark_range:			# takes the last range, from $8 to $9
	beq    $19, $23, runtime_mark_done
	lw     $8, -8($19)
	lw     $9, -4($19)
	addiu  $19, $19, -8
	addiu  $10, $8, 128
	sltu   $11, $10, $9
	beq    $11, $0, runtime_mark_word
	sw     $10, 0($19)		# or only its first 32 words, so that the list stays short
	addiu  $19, $19, 8
	move   $9, $10
runtime_mark_word:
	beq    $8, $9, runtime_mark_range
	lw     $4, 0($8)
	addiu  $8, $8, 4
	subu   $10, $4, $16
	sltu   $11, $10, $22
	beq    $11, $0, runtime_mark_word	# it does not point into the heap
	srl    $11, $10, 8
	sll    $11, $11, 3
	addu   $11, $17, $11		# its page's entry
	lw     $12, 0($11)
	bgtz   $12, runtime_mark_block
	beq    $12, $0, runtime_mark_word	# the page is free
	addu   $11, $11, $12
	lw     $12, 0($11)
runtime_mark_block:			# $11: the block's entry, $12: its shape
	subu   $13, $11, $17
	sll    $13, $13, 5
	subu   $10, $10, $13		# the offset in the block
	andi   $6, $12, 2
	subu   $12, $12, $6		# the size
	divu   $10, $12
	mflo   $13			# the slot
	sltiu  $14, $13, 32
	sllv   $13, $7, $13
	lw     $15, 4($11)
	beq    $14, $0, runtime_mark_word	# it points after the last slot
	or     $13, $15, $13
	beq    $13, $15, runtime_mark_word	# the object is marked already
	sw     $13, 4($11)
	addu   $21, $21, $12
	beq    $6, $0, runtime_mark_word	# it holds no pointer
	mfhi   $10
	subu   $4, $4, $10
	sw     $4, 0($19)
	addu   $4, $4, $12
	addiu  $19, $19, 8
	sw     $4, -4($19)
	bne    $19, $20, runtime_mark_word
	li     $4, 1024			# the work list is full, and grows
	li     $2, 9
	syscall
	addiu  $20, $20, 1024
	sw     $20, runtime_break
	j      runtime_mark_word
runtime_mark_done:
	jr     $31

## runtime_sweep: frees each block that has no mark, and lists the free slots of the others.
runtime_sweep:
	li     $26, 0
	li     $28, 0
	addiu  $8, $27, 1056
runtime_sweep_class:			# every class starts empty
	addiu  $8, $8, -16
	sw     $0, 0($8)
	sw     $0, 4($8)
	sw     $0, 8($8)
	bne    $8, $27, runtime_sweep_class
	addiu  $11, $17, -8
runtime_sweep_next:
	addiu  $11, $11, 8
	lw     $12, 0($11)		# the shape
runtime_sweep_entry:
	lw     $15, 4($11)		# the marks
	blez   $12, runtime_sweep_next
	beq    $11, $18, runtime_sweep_done
	bne    $15, $0, runtime_sweep_block
runtime_sweep_free:
	sw     $0, 0($11)
	lw     $12, 8($11)
	addiu  $11, $11, 8
	bltz   $12, runtime_sweep_free
	j      runtime_sweep_entry
runtime_sweep_block:
	sltiu  $8, $12, 131
	nor    $15, $15, $0		# now a bit for each free slot
	beq    $8, $0, runtime_sweep_next	# a large object
	sll    $14, $12, 3
	addu   $14, $27, $14		# the class
	andi   $12, $12, 252		# the size
	subu   $9, $11, $17
	sll    $9, $9, 5
	addu   $9, $16, $9		# the slot of the lowest bit
runtime_sweep_search:
	beq    $15, $0, runtime_sweep_next
	move   $8, $9
	andi   $10, $15, 1
	srl    $15, $15, 1
	addu   $9, $9, $12
	beq    $10, $0, runtime_sweep_search
	j      runtime_sweep_test
runtime_sweep_longer:			# the slots from $8 up to $9 are free
	srl    $15, $15, 1
	addu   $9, $9, $12
runtime_sweep_test:
	andi   $10, $15, 1
	bne    $10, $0, runtime_sweep_longer
	lw     $10, 8($14)
	sw     $8, 8($14)
	sw     $10, 0($8)
	sw     $9, 4($8)
	j      runtime_sweep_search
runtime_sweep_done:
	jr     $31

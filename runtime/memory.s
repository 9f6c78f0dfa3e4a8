### Copying, clearing and the heap. The heap ends at $27, and its next free byte is at $27 + $28,
### so $28 is positive only when it is time to ask for more. Nothing is ever given back: this is
### the heap of --no-gc.

## runtime_copy: copies $6 bytes from $5 to $4. They are whole words, and more than eight.
runtime_copy:
	addu   $7, $5, $6
	andi   $6, $6, 28
	beq    $6, $0, runtime_copy_eight
	addu   $6, $5, $6
runtime_copy_one:			# until the rest comes in eights
	lw     $2, 0($5)
	addiu  $5, $5, 4
	sw     $2, 0($4)
	addiu  $4, $4, 4
	bne    $5, $6, runtime_copy_one
runtime_copy_eight:			# in pairs, so that no store waits for its load
	lw     $2, 0($5)
	lw     $3, 4($5)
	sw     $2, 0($4)
	sw     $3, 4($4)
	lw     $2, 8($5)
	lw     $3, 12($5)
	sw     $2, 8($4)
	sw     $3, 12($4)
	lw     $2, 16($5)
	lw     $3, 20($5)
	sw     $2, 16($4)
	sw     $3, 20($4)
	lw     $2, 24($5)
	lw     $3, 28($5)
	sw     $2, 24($4)
	sw     $3, 28($4)
	addiu  $5, $5, 32
	addiu  $4, $4, 32
	bne    $5, $7, runtime_copy_eight
	jr     $31

## runtime_clear: sets $5 bytes at $4 to zero. They are whole words, and more than eight.
runtime_clear:
	addu   $5, $4, $5
	subu   $6, $5, $4
	andi   $6, $6, 28
	addu   $6, $4, $6
	sw     $0, 0($4)		# the first words, whose number need not be eight
	sw     $0, 4($4)
	sw     $0, 8($4)
	sw     $0, 12($4)
	sw     $0, 16($4)
	sw     $0, 20($4)
	sw     $0, 24($4)
runtime_clear_eight:
	sw     $0, 0($6)
	sw     $0, 4($6)
	sw     $0, 8($6)
	sw     $0, 12($6)
	sw     $0, 16($6)
	sw     $0, 20($6)
	sw     $0, 24($6)
	addiu  $6, $6, 32
	sw     $0, -4($6)
	bne    $6, $5, runtime_clear_eight
	jr     $31

## runtime_start_heap: an empty heap.
runtime_start_heap:
	li     $4, 0
	li     $2, 9
	syscall
	move   $27, $2
	li     $28, 0
	jr     $31

## runtime_allocate: the address of $4 new bytes, a multiple of 4. Changes only $2.
runtime_allocate:
	addu   $2, $27, $28
	addu   $28, $28, $4
	blez   $28, runtime_allocate_done
	j      runtime_grow
runtime_allocate_done:
	jr     $31

## runtime_grow: asks for the $28 bytes that are missing, and some more. Changes no other register.
# The pieces are small at first, because SPIM's heap is.
runtime_grow:
	sw     $2, runtime_grow_saved
	sw     $4, runtime_grow_saved+4
	lw     $2, runtime_piece
	addu   $4, $28, $2
	subu   $28, $0, $2
	addu   $27, $27, $4
	andi   $2, $2, 32767		# doubles the piece, up to 32 KiB
	subu   $2, $2, $28
	sw     $2, runtime_piece
	li     $2, 9
	syscall
	lw     $2, runtime_grow_saved
	lw     $4, runtime_grow_saved+4
	jr     $31
	.data
runtime_piece:
	.word  1024
runtime_grow_saved:
	.word  0, 0
	.text

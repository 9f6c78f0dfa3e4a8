### Allocation, with a garbage collector. docs/collector.md explains the design.
###
### The heap is a row of pages of 256 bytes, and a block is a few pages in a row. A block holds
### 32 slots of one size, up to 128 bytes, or one larger object. So an object needs no header.
### Its shape is its size, plus 2 if it may hold pointers.
###
### The page table follows the last page, and has two words for each. The first is 0 for a free
### page, the shape for a block's first page, and else the negative distance to that page's entry.
### The second has a mark bit for each slot of the block. An entry that starts with 1 ends the table.
###
### Each shape up to 130 has a class of three words, at $27 + 8 * shape: the start and the end of
### the run of free slots that is being handed out, and a list of more such runs. The compiler
### keeps the run of its most frequent shape from $28 to $26 instead.
###
### The parts of this folder take the place of those of the same name in the one above.

## runtime_start_heap: an empty heap. $4: the size of MEM.
runtime_start_heap:
	sw     $4, runtime_globals_size
	sw     $sp, runtime_stack_base
	li     $4, 1024			# for the collector's work list
	li     $2, 9
	syscall
	sw     $2, runtime_pages
	sw     $2, runtime_table
	sw     $2, runtime_table_end
	sw     $2, runtime_next_entry
	li     $4, 1
	sw     $4, 0($2)
	addiu  $2, $2, 1024
	sw     $2, runtime_break
	la     $27, runtime_classes
	li     $26, 0
	li     $28, 0
	jr     $31
	.data
	.align 2
runtime_collector:			# mips-sim knows the order of the next six words
runtime_heap_limit:
	.word  913408			# what SPIM offers; mips-sim puts its own limit here
runtime_collections:
	.word  0
runtime_pages:
	.word  0
runtime_table:
	.word  0
runtime_table_end:
	.word  0
	.word  runtime_classes
runtime_next_entry:			# where the search for free pages goes on
	.word  0
runtime_break:				# the end of what sbrk has given
	.word  0
runtime_allocated:			# bytes, since the last collection
	.word  0
runtime_threshold:			# the next collection waits for that many
	.word  1048576
runtime_stack_base:
	.word  0
runtime_globals_size:
	.word  0
runtime_registers:			# register N is saved at $27 + 4 * N - 128
	.space 128
runtime_classes:
	.space 1056
	.text

## runtime_allocate: the address of a new object of the shape $4. Changes only $2, $3 and $10.
# The pointers in $5 and $6 stay valid.
runtime_allocate:
	sltiu  $3, $4, 131
	sll    $10, $4, 3
	addu   $10, $27, $10		# the class
	beq    $3, $0, runtime_allocate_slowly
	lw     $2, 0($10)
	lw     $3, 4($10)
	beq    $2, $3, runtime_allocate_slowly
runtime_allocate_slot:
	andi   $3, $4, 252
	addu   $3, $2, $3
	sw     $3, 0($10)
	jr     $31
runtime_allocate_slowly:
	sw     $31, -4($27)
	li     $3, 96			# the bits of $5 and $6
	sw     $3, -8($27)
	move   $3, $4
	jal    runtime_refill
	lw     $31, -4($27)
	sltiu  $3, $4, 131
	movz   $10, $27, $3		# a large object comes in class 0
	lw     $2, 0($10)
	j      runtime_allocate_slot

## runtime_refill: gives the class of the shape $3 a new run of free slots. Changes only $3.
# The word at -8($27) has a bit for each register that may hold a pointer. The caller may keep its
# own $31 at -4($27).
runtime_refill:
	j      runtime_find_run

## runtime_find_run: the same. It takes a run from the class's list, or else a new block.
runtime_find_run:
	sw     $8, -96($27)
	sw     $9, -92($27)
	sw     $10, -88($27)
	sw     $11, -84($27)
	sw     $12, -80($27)
	sw     $31, -12($27)
runtime_run_again:
	sltiu  $8, $3, 131
	sll    $12, $3, 3
	addu   $12, $27, $12		# the class
	beq    $8, $0, runtime_run_large
	lw     $8, 8($12)
	addiu  $11, $3, 4
	andi   $11, $11, 248		# 32 slots take size / 8 pages, whose entries take size bytes
	beq    $8, $0, runtime_run_block
	lw     $9, 0($8)		# a run holds the next one, then its own end
	sw     $9, 8($12)
	lw     $9, 4($8)
	subu   $10, $9, $8
	j      runtime_run_found
runtime_run_large:
	addiu  $11, $3, 252		# the size becomes a number of whole pages
	srl    $11, $11, 8
	sll    $8, $11, 8
	andi   $3, $3, 2
	addu   $3, $8, $3
	sll    $11, $11, 3
	jal    runtime_new_block
	beq    $8, $0, runtime_run_again
	move   $12, $27
	sll    $10, $11, 5
	addu   $9, $8, $10
	andi   $3, $3, 2
	addiu  $11, $9, -256
	beq    $3, $0, runtime_run_found
runtime_run_clear:			# old words after the object's end would pass for its pointers
	sw     $0, 0($11)
	addiu  $11, $11, 4
	bne    $11, $9, runtime_run_clear
	j      runtime_run_found
runtime_run_block:
	jal    runtime_new_block
	andi   $10, $3, 252
	sll    $10, $10, 5
	addu   $9, $8, $10
	beq    $8, $0, runtime_run_again
runtime_run_found:			# the $10 bytes from $8 to $9
	sw     $8, 0($12)
	lw     $8, runtime_allocated
	sw     $9, 4($12)
	addu   $8, $8, $10
	sw     $8, runtime_allocated
	lw     $31, -12($27)
	lw     $8, -96($27)
	lw     $9, -92($27)
	lw     $10, -88($27)
	lw     $11, -84($27)
	lw     $12, -80($27)
	jr     $31

## runtime_new_block: in $8, a block of the shape $3, whose entries take $11 bytes of the table.
# The search is next fit. It changes $9 and $10. If it fails, it makes room, changes $11 and $12
# too, and gives 0.
runtime_new_block:
	lw     $9, runtime_next_entry
runtime_block_start:
	move   $8, $9
runtime_block_next:			# the entries from $8 up to $9 are free
	lw     $10, 0($9)
	addiu  $9, $9, 8
	bne    $10, $0, runtime_block_taken
	subu   $10, $9, $8
	bne    $10, $11, runtime_block_next
	sw     $9, runtime_next_entry
	sw     $3, 0($8)
	sw     $0, 4($8)
	j      runtime_block_test
runtime_block_link:
	subu   $10, $8, $9
	sw     $10, 0($9)
runtime_block_test:
	addiu  $9, $9, -8
	bne    $9, $8, runtime_block_link
	lw     $9, runtime_table
	lw     $10, runtime_pages
	subu   $8, $8, $9
	sll    $8, $8, 5
	addu   $8, $10, $8
	jr     $31
runtime_block_taken:
	xori   $10, $10, 1		# the entry that ends the table
	bne    $10, $0, runtime_block_start
	lw     $10, runtime_next_entry
	lw     $12, runtime_table
	sw     $12, runtime_next_entry
	beq    $10, $12, runtime_block_none
	li     $8, 0			# the next search starts from the first page
	jr     $31
runtime_block_none:
	subu   $9, $9, $8		# the free pages at the end will be a part of the block
	subu   $11, $11, $9
	addiu  $11, $11, 8
	sll    $11, $11, 5
	j      runtime_make_room

## runtime_make_room: $11 bytes of pages are missing. Collects, or else grows the heap; 0 in $8.
# It collects when enough has been allocated to pay for the work. At the heap's limit it is content
# with less: a sixteenth of the heap.
runtime_make_room:
	sw     $31, -16($27)
	lw     $8, runtime_allocated
	lw     $9, runtime_threshold
	subu   $9, $9, $8		# the bytes until a collection is due
	blez   $9, runtime_room_collect
	lw     $10, runtime_table
	lw     $12, runtime_pages
	subu   $10, $10, $12		# the size of the pages
	addiu  $12, $10, 4096		# the heap doubles, but not past the next collection
	slt    $31, $9, $12
	movn   $12, $9, $31
	lw     $9, runtime_heap_limit
	slt    $31, $9, $10
	bne    $31, $0, runtime_room_grow	# it is past the limit, so that was not the real one
	sra    $31, $9, 5		# the table takes a byte for every 32
	subu   $9, $9, $31
	sra    $31, $9, 7		# and the collector's work list a little
	subu   $9, $9, $31
	addiu  $9, $9, -1024
	subu   $9, $9, $10		# the bytes until the limit
	slt    $31, $9, $12
	movn   $12, $9, $31
	slt    $31, $9, $11
	beq    $31, $0, runtime_room_grow
	beq    $8, $0, runtime_room_grow
	addu   $8, $8, $11
	srl    $10, $10, 4
	slt    $31, $8, $10
	bne    $31, $0, runtime_room_grow
runtime_room_collect:
	jal    runtime_collect
	j      runtime_room_done
runtime_room_grow:
	slt    $31, $11, $12
	movn   $11, $12, $31
	jal    runtime_add_pages
runtime_room_done:
	li     $8, 0
	lw     $31, -16($27)
	jr     $31

## runtime_add_pages: adds $11 / 256 free pages, and moves the table after them. Changes $8 to $12.
runtime_add_pages:
	srl    $11, $11, 8
	sll    $12, $11, 8		# the distance that the table moves
	sll    $11, $11, 3
	lw     $8, runtime_table_end
	addu   $9, $8, $12
	addu   $11, $9, $11		# its new end
	sw     $2, -120($27)
	sw     $4, -112($27)
	lw     $2, runtime_break
	addiu  $10, $11, 1024		# the work list comes after it
	subu   $4, $10, $2
	blez   $4, runtime_pages_ready
	li     $2, 9
	syscall
	sw     $10, runtime_break
runtime_pages_ready:
	sw     $11, runtime_table_end
	li     $2, 1
	sw     $2, 0($11)
runtime_pages_free:			# the new entries
	addiu  $11, $11, -8
	sw     $0, 0($11)
	bne    $11, $9, runtime_pages_free
	lw     $10, runtime_table
	beq    $8, $10, runtime_pages_moved
runtime_pages_move:			# from the last entry down, since the two places may overlap
	lw     $2, -8($8)
	lw     $4, -4($8)
	addiu  $8, $8, -8
	sw     $2, -8($9)
	sw     $4, -4($9)
	addiu  $9, $9, -8
	bne    $8, $10, runtime_pages_move
runtime_pages_moved:
	sw     $9, runtime_table
	sw     $9, runtime_next_entry
	lw     $2, -120($27)
	lw     $4, -112($27)
	jr     $31

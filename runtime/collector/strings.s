### The routines on strings that are different with a garbage collector.

## runtime_make_string: the string of the one byte $4. Each has a place of its own, off the heap.
runtime_make_string:
	la     $2, runtime_short_strings+4
	sll    $3, $4, 3
	addu   $2, $2, $3
	li     $3, 1
	sw     $3, -4($2)
	sw     $4, 0($2)		# the byte, then zeros
	jr     $31
	.data
	.align 2
runtime_short_strings:
	.space 2048
	.text

## runtime_read_line: a new string, of the rest of the line or at most $4 bytes of it.
# It is read into an object that is replaced by a copy twice as large whenever it is full.
runtime_read_line:
	move   $11, $31
	move   $7, $4
	li     $8, 16			# the object's size
	move   $4, $8
	jal    runtime_allocate
	move   $6, $2			# the object
	li     $9, 0			# the string's length
runtime_line_next:
	slt    $3, $9, $7
	beq    $3, $0, runtime_line_done
	jal    runtime_read_character
	beq    $2, $0, runtime_line_done
	addu   $3, $6, $9
	sb     $2, 4($3)
	addiu  $9, $9, 1
	xori   $2, $2, 10
	movz   $7, $0, $2		# a newline is the last byte
	addiu  $3, $9, 4
	bne    $3, $8, runtime_line_next
	sll    $4, $8, 1
	jal    runtime_allocate
runtime_line_copy:
	addiu  $8, $8, -4
	addu   $3, $6, $8
	lw     $5, 0($3)
	addu   $3, $2, $8
	sw     $5, 0($3)
	bne    $8, $0, runtime_line_copy
	move   $6, $2
	move   $8, $4
	j      runtime_line_next
runtime_line_done:
	addu   $3, $6, $9
	sb     $0, 4($3)
	sw     $9, 0($6)
	addiu  $2, $6, 4
	move   $31, $11
	jr     $31

### Strings. One is the address of its bytes, which start at a word and end with a zero. The word
### before them is their number, since they may hold zeros of their own.

## runtime_print_string: prints the string $4.
runtime_print_string:
	move   $5, $4
	lw     $6, -4($5)
	addu   $6, $5, $6
	li     $2, 11
	beq    $5, $6, runtime_print_done
runtime_print_byte:
	lbu    $4, 0($5)
	addiu  $5, $5, 1
	syscall
	bne    $5, $6, runtime_print_byte
runtime_print_done:
	jr     $31

## runtime_make_string: a new string of the one byte $4.
runtime_make_string:
	move   $6, $31
	move   $5, $4
	li     $4, 8
	jal    runtime_allocate
	li     $3, 1
	sw     $3, 0($2)
	sw     $5, 4($2)		# the byte, then zeros
	addiu  $2, $2, 4
	move   $31, $6
	jr     $31

## runtime_concatenate: a new string, $4 followed by $5.
runtime_concatenate:
	move   $11, $31
	move   $6, $4
	lw     $7, -4($6)
	lw     $8, -4($5)
	addu   $9, $7, $8
	addiu  $4, $9, 11		# the length, and room for a last word that is copied whole
	srl    $4, $4, 2
	sll    $4, $4, 2
	jal    runtime_allocate
	sw     $9, 0($2)
	addiu  $2, $2, 4
	addu   $7, $2, $7		# where the second string goes
	move   $4, $2
runtime_concatenate_first:
	lw     $3, 0($6)
	addiu  $4, $4, 4
	sw     $3, -4($4)
	sltu   $3, $4, $7
	addiu  $6, $6, 4
	bne    $3, $0, runtime_concatenate_first
	addu   $8, $5, $8
runtime_concatenate_second:		# it may start anywhere in a word; its zero comes along
	lw     $3, 0($5)
	addiu  $5, $5, 4
	swr    $3, 0($7)
	swl    $3, 3($7)
	sltu   $3, $8, $5
	addiu  $7, $7, 4
	beq    $3, $0, runtime_concatenate_second
	move   $31, $11
	jr     $31

## runtime_first_byte: the first byte of the string $4, or -1 if it is empty.
runtime_first_byte:
	lw     $3, -4($4)
	lbu    $2, 0($4)
	li     $4, -1
	movz   $2, $4, $3
	jr     $31

## runtime_substring: the $6 bytes of the string $4 from position $5 on. $7 is the line, for an error.
runtime_substring:
	lw     $8, -4($4)
	sltu   $3, $8, $5		# without a sign, a negative number is too large too
	bne    $3, $0, runtime_substring_outside
	subu   $8, $8, $5
	sltu   $3, $8, $6
	bne    $3, $0, runtime_substring_outside
	addu   $5, $4, $5
	li     $3, 1
	bne    $6, $3, runtime_substring_new
	lbu    $4, 0($5)
	j      runtime_make_string
runtime_substring_new:
	move   $11, $31
	addiu  $4, $6, 8		# the length, the bytes and a zero, in whole words
	srl    $4, $4, 2
	sll    $4, $4, 2
	jal    runtime_allocate
	sw     $6, 0($2)
	addiu  $2, $2, 4
	move   $4, $2
	addu   $6, $2, $6
	beq    $4, $6, runtime_substring_done
runtime_substring_byte:
	lbu    $3, 0($5)
	addiu  $4, $4, 1
	addiu  $5, $5, 1
	sb     $3, -1($4)
	bne    $4, $6, runtime_substring_byte
runtime_substring_done:
	sb     $0, 0($4)
	move   $31, $11
	jr     $31
runtime_substring_outside:
	move   $3, $7
	move   $7, $6
	move   $6, $5
	move   $5, $3
	la     $4, fault_substring
	j      runtime_fail

## runtime_compare: below, at or above 0, as the string $4 comes before, is, or comes after $5.
runtime_compare:
	lw     $6, -4($4)
	lw     $7, -4($5)
	subu   $8, $6, $7		# the answer, if one string starts with the other
	slt    $3, $7, $6
	movn   $6, $7, $3
	addu   $6, $4, $6
	beq    $4, $6, runtime_compare_same
runtime_compare_byte:
	lbu    $2, 0($4)
	lbu    $3, 0($5)
	addiu  $4, $4, 1
	addiu  $5, $5, 1
	bne    $2, $3, runtime_compare_different
	bne    $4, $6, runtime_compare_byte
runtime_compare_same:
	move   $2, $8
	jr     $31
runtime_compare_different:
	subu   $2, $2, $3
	jr     $31

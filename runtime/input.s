### Reading. All input comes through read_string, a line at a time: it is the one system call that
### works alike in every simulator's console.

## runtime_peek: the next byte of input in $2, or 0 at its end, and its address in $4.
# Changes only $2, $4 and $5.
runtime_peek:
	lw     $4, runtime_cursor
	lbu    $2, 0($4)
	bne    $2, $0, runtime_peek_done
	la     $4, runtime_line
	sw     $4, runtime_cursor
	sb     $0, 0($4)
	li     $5, 4096
	li     $2, 8
	syscall
	lbu    $2, 0($4)
runtime_peek_done:
	jr     $31
	.data
runtime_cursor:
	.word  runtime_line
runtime_line:
	.space 4100
	.text

## runtime_read_character: the next byte of input, or 0 at its end. Changes only $2 to $5.
runtime_read_character:
	move   $3, $31
	jal    runtime_peek
	sltu   $5, $0, $2		# the cursor stays at the end
	addu   $4, $4, $5
	sw     $4, runtime_cursor
	move   $31, $3
	jr     $31

## runtime_read_byte: the next byte of input, or -1 at its end.
runtime_read_byte:
	move   $6, $31
	jal    runtime_read_character
	sltiu  $3, $2, 1
	subu   $2, $2, $3
	move   $31, $6
	jr     $31

## runtime_read_integer: skips blanks, then reads a sign and digits. $4: the line, for an error.
runtime_read_integer:
	move   $11, $31
	move   $10, $4
runtime_integer_skip:
	jal    runtime_peek
	beq    $2, $0, runtime_integer_missing
	addiu  $3, $2, -9		# tab to carriage return
	sltiu  $3, $3, 5
	xori   $5, $2, 32		# space
	xori   $6, $2, 239		# the three bytes of a byte-order mark
	movz   $5, $0, $6
	xori   $6, $2, 187
	movz   $5, $0, $6
	xori   $6, $2, 191
	movz   $5, $0, $6
	movn   $5, $0, $3
	bne    $5, $0, runtime_integer_sign
	addiu  $4, $4, 1
	sw     $4, runtime_cursor
	j      runtime_integer_skip
runtime_integer_sign:
	li     $8, 0			# the magnitude so far
	li     $9, 0			# the length of the word so far
	xori   $7, $2, 45
	sltiu  $7, $7, 1		# 1 after a minus sign
	xori   $3, $2, 43
	movn   $3, $0, $7
	bne    $3, $0, runtime_integer_first
	jal    runtime_integer_take
runtime_integer_first:
	addiu  $6, $2, -48
	sltiu  $3, $6, 10
	bne    $3, $0, runtime_integer_digit
	la     $8, fault_not_a_number
	j      runtime_integer_word
runtime_integer_digit:
	li     $3, 214748365
	sltu   $3, $8, $3
	beq    $3, $0, runtime_integer_large
	sll    $3, $8, 2
	addu   $8, $8, $3
	sll    $8, $8, 1
	addu   $8, $8, $6
	subu   $3, $8, $7		# a negative number may go one further
	movz   $3, $0, $8
	bltz   $3, runtime_integer_large
	jal    runtime_integer_take
	addiu  $6, $2, -48
	sltiu  $3, $6, 10
	bne    $3, $0, runtime_integer_digit
	subu   $2, $0, $8
	movz   $2, $8, $7
	move   $31, $11
	jr     $31
runtime_integer_missing:
	la     $8, fault_end_of_input
	j      runtime_integer_fail
runtime_integer_large:
	la     $8, fault_number_size
	j      runtime_integer_word
runtime_integer_more:
	jal    runtime_integer_take
runtime_integer_word:			# the message quotes the word up to the next blank
	addiu  $3, $2, -9
	sltiu  $3, $3, 5
	xori   $5, $2, 32
	movz   $5, $0, $2
	movn   $5, $0, $3
	sltiu  $3, $9, 24
	movz   $5, $0, $3
	bne    $5, $0, runtime_integer_more
	la     $6, runtime_word
	addu   $3, $6, $9
	sb     $0, 0($3)
runtime_integer_fail:
	move   $4, $8
	move   $5, $10
	j      runtime_fail
runtime_integer_take:			# adds the byte $2 to the word, and peeks at the next one
	la     $3, runtime_word
	addu   $3, $3, $9
	sb     $2, 0($3)
	sltiu  $3, $9, 24
	addu   $9, $9, $3
	addiu  $4, $4, 1
	sw     $4, runtime_cursor
	j      runtime_peek
	.data
	.align 2
runtime_word:
	.space 28
	.text

## runtime_read_line: a new string, of the rest of the line or at most $4 bytes of it.
# Nothing else is allocated meanwhile, so the string can grow a word at a time.
runtime_read_line:
	move   $11, $31
	move   $10, $4
	li     $4, 8
	jal    runtime_allocate
	addiu  $8, $2, 4		# the string
	li     $9, 0			# its length
runtime_line_next:
	slt    $3, $9, $10
	beq    $3, $0, runtime_line_done
	jal    runtime_read_character
	beq    $2, $0, runtime_line_done
	addu   $3, $8, $9
	sb     $2, 0($3)
	addiu  $9, $9, 1
	xori   $7, $2, 10
	andi   $3, $9, 3
	bne    $3, $0, runtime_line_test
	li     $4, 4
	jal    runtime_allocate
runtime_line_test:
	bne    $7, $0, runtime_line_next
runtime_line_done:
	addu   $3, $8, $9
	sb     $0, 0($3)
	sw     $9, -4($8)
	move   $2, $8
	move   $31, $11
	jr     $31

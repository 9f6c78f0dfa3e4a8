### With --gc-stress: a collection at every allocation, so that an object that is freed too soon is
### noticed at once. These parts take the place of those of the same name in ../collector.

## runtime_refill: collects, then gives the class of the shape $3 a run of only one slot.
runtime_refill:
	sw     $8, -96($27)
	sw     $9, -92($27)
	sw     $10, -88($27)
	sw     $11, -84($27)
	sw     $12, -80($27)
	sw     $31, -24($27)
	jal    runtime_collect
	jal    runtime_spoil
	lw     $8, -96($27)
	lw     $9, -92($27)
	lw     $10, -88($27)
	lw     $11, -84($27)
	lw     $12, -80($27)
	sw     $3, -128($27)
	jal    runtime_find_run
	lw     $3, -128($27)
	sltiu  $8, $3, 131
	beq    $8, $0, runtime_refill_done
	sll    $8, $3, 3
	addu   $8, $27, $8		# the class
	lw     $9, 0($8)
	lw     $10, 4($8)
	andi   $3, $3, 252
	addu   $9, $9, $3
	sw     $9, 4($8)
	beq    $9, $10, runtime_refill_done
	lw     $3, 8($8)		# the rest goes back to its list
	sw     $3, 0($9)
	sw     $10, 4($9)
	sw     $9, 8($8)
runtime_refill_done:
	lw     $8, -96($27)
	lw     $9, -92($27)
	lw     $10, -88($27)
	lw     $31, -24($27)
	jr     $31

## runtime_spoil: fills the free memory with -1, which is no address. Changes $8 to $12.
runtime_spoil:
	li     $12, -1
	addiu  $11, $27, 1056
runtime_spoil_class:
	beq    $11, $27, runtime_spoil_pages
	addiu  $11, $11, -16
	lw     $10, 8($11)
runtime_spoil_run:
	beq    $10, $0, runtime_spoil_class
	lw     $9, 4($10)
	addiu  $8, $10, 8		# its first two words belong to the list
	lw     $10, 0($10)
runtime_spoil_slots:
	beq    $8, $9, runtime_spoil_run
	sw     $12, 0($8)
	addiu  $8, $8, 4
	j      runtime_spoil_slots
runtime_spoil_pages:
	lw     $11, runtime_table
	lw     $9, runtime_pages
runtime_spoil_page:
	lw     $10, 0($11)
	addiu  $11, $11, 8
	move   $8, $9
	addiu  $9, $9, 256
	beq    $10, $0, runtime_spoil_free
	xori   $10, $10, 1		# the entry that ends the table
	bne    $10, $0, runtime_spoil_page
	jr     $31
runtime_spoil_free:
	lw     $10, 0($8)
	beq    $10, $12, runtime_spoil_page	# it was free the last time too
runtime_spoil_word:
	sw     $12, 0($8)
	addiu  $8, $8, 4
	bne    $8, $9, runtime_spoil_word
	j      runtime_spoil_page

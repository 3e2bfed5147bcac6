; Shifts bytes out on P3.2 and P3.3. The chip samples those pins for INT0 and INT1.
        MOV     70H,#0
        MOV     71H,#0
        MOV     R5,#250
        MOV     R4,#7
OUTER:  MOV     R6,#251
BYTE:   MOV     A,70H
        MOV     R7,#8
SHIFT:  RLC     A
        MOV     P3.2,C
        SETB    P3.3
        CLR     P3.3
        DJNZ    R7,SHIFT
        MOV     A,P3
        ADD     A,R5
        ADD     A,71H
        RL      A
        MOV     71H,A
        INC     70H
        DJNZ    R6,BYTE
        DJNZ    R5,OUTER
        DJNZ    R4,OUTER
DONE:   SJMP    DONE
        END

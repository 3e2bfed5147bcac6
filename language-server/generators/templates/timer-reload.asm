#if isTimer2
        CLR     TF2                     ; timer 2 does not clear its flag
#else
#if !isShort
        CLR     TR{{timer}}             ; adding keeps the cycles counted
        MOV     A,TL{{timer}}           ; since the overflow: no drift
        ADD     A,#{{addLow}}           ; 65536 - {{cycles}} + the 9 cycles
        MOV     TL{{timer}},A           ; for which the timer stands
        MOV     A,TH{{timer}}
        ADDC    A,#{{addHigh}}
        MOV     TH{{timer}},A
        MOV     TF{{timer}},C           ; over a period late: the next is due
        SETB    TR{{timer}}
#end
#end

#if port
        MOV     {{prefix}}_PORT,A
#else
#each lines
        MOV     C,ACC.{{bit}}
        MOV     {{name}},C
#end
#end

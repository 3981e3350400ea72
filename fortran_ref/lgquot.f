      SUBROUTINE LGQUOT(TEXT, QUOTED)
C
C     Purpose: the start of a piece of input, in quotes and made safe to
C     show in a message of one line.
C
C     Arguments
C       TEXT    in   the input
C       QUOTED  out  at most 30 of its characters, with ? for any that
C                    cannot be printed
C
      IMPLICIT NONE
      CHARACTER TEXT*(*), QUOTED*32
      INTEGER I, LAST, LGLAST
      EXTERNAL LGLAST
C
      LAST = MIN(LGLAST(TEXT), 30)
      QUOTED = '''' // TEXT(:LAST) // ''''
      DO 10 I = 2, LAST + 1
         IF (LLT(QUOTED(I:I), ' ') .OR. ICHAR(QUOTED(I:I)) .GT. 126)
     &      QUOTED(I:I) = '?'
   10 CONTINUE
      END

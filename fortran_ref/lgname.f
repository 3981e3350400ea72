      SUBROUTINE LGNAME(ANSWER, NAME)
C
C     Purpose: the file name in an answer: a quoted name, or else the
C     first word, as the original read it. What follows that word is a
C     remark, unless it looks like the rest of a path with blanks in it.
C
C     Arguments
C       ANSWER  in   the line, which is not blank
C       NAME    out  the name; blank if a quote is never closed
C
      IMPLICIT NONE
      CHARACTER*(*) ANSWER, NAME
      CHARACTER QUOTE*1
      INTEGER FIRST, AFTER, REST, I, L, LGFIND, LGLAST, LGSKIP
      EXTERNAL LGFIND, LGLAST, LGSKIP
C
      NAME = ' '
      FIRST = LGSKIP(ANSWER, 1, ' ')
      QUOTE = ANSWER(FIRST:FIRST)
      IF (QUOTE .NE. '''' .AND. QUOTE .NE. '"') THEN
         AFTER = LGFIND(ANSWER, FIRST, ' ,')
         IF (AFTER .GT. FIRST) NAME = ANSWER(FIRST:AFTER-1)
         REST = LGSKIP(ANSWER, AFTER, ' ,')
         IF (LGFIND(ANSWER, REST, './') .GT. LEN(ANSWER)) RETURN
C        A remark stands apart, opens with a mark or ends with a stop.
         IF (REST .GT. AFTER + 2) RETURN
         IF (INDEX('!#/(', ANSWER(REST:REST)) .NE. 0) RETURN
         L = LGLAST(ANSWER)
         IF (ANSWER(L:L) .NE. '.') NAME = ANSWER(FIRST:)
         RETURN
      END IF
C
C     Between quotes, a doubled quote stands for one.
      I = FIRST
      DO 10 L = 1, LEN(NAME)
         I = I + 1
         IF (I .GE. LEN(ANSWER)) GO TO 20
         IF (ANSWER(I:I) .EQ. QUOTE) THEN
            I = I + 1
            IF (ANSWER(I:I) .NE. QUOTE) RETURN
         END IF
         NAME(L:L) = ANSWER(I:I)
   10 CONTINUE
   20 NAME = ' '
      END

      SUBROUTINE LGINT(PROG, WHAT, ANSWER, WIDTH, NUMBER, FAULT)
C
C     Purpose: the whole number with which an answer begins.
C
C     Arguments
C       PROG    in   the program's name
C       WHAT    in   what was asked for
C       ANSWER  in   the line, which is not blank
C       WIDTH   in   how many of its characters are read; 0: all
C       NUMBER  out  the number
C       FAULT   out  blank, or what is wrong
C
      IMPLICIT NONE
      CHARACTER*(*) PROG, WHAT, ANSWER, FAULT
      INTEGER WIDTH, NUMBER
      CHARACTER WORD*40, QUOTED*32, TEXT*120
      INTEGER FIRST, LAST, LIMIT, DIGIT, AFTER, IOS
      INTEGER LGFIND, LGLAST, LGSKIP
      EXTERNAL LGFIND, LGLAST, LGSKIP, LGPUT, LGQUOT, LGTELL
C
      LIMIT = LEN(ANSWER)
      IF (WIDTH .GT. 0) LIMIT = WIDTH
      FIRST = LGSKIP(ANSWER, 1, ' ')
      LAST = LGFIND(ANSWER, FIRST, ' ,;/') - 1
      WORD = ' '
      IF (FIRST .LE. MIN(LAST, LIMIT))
     &   WORD = ANSWER(FIRST:MIN(LAST, LIMIT))
C
      DIGIT = 1
      IF (INDEX('+-', WORD(1:1)) .GT. 0) DIGIT = 2
      AFTER = LGSKIP(WORD, DIGIT, '0123456789')
      NUMBER = 0
      IOS = 1
      IF (AFTER .GT. MAX(DIGIT, LGLAST(WORD)))
     &   READ (WORD, '(BN, I40)', IOSTAT=IOS) NUMBER
C
      FAULT = ' '
      IF (IOS .NE. 0 .OR. NUMBER .LT. -2147483647) THEN
         CALL LGQUOT(ANSWER(MIN(FIRST, LIMIT):LIMIT), QUOTED)
         FAULT = 'the ' // WHAT(:LGLAST(WHAT)) //
     &      ' must be a whole number up to 2147483647, not ' // QUOTED
      ELSE IF (LAST .GT. LIMIT) THEN
         TEXT = 'the ' // WHAT(:LGLAST(WHAT)) // ' is taken as #: ' //
     &      'like the original, this program reads six characters of it'
         CALL LGPUT(TEXT, NUMBER)
         CALL LGTELL(PROG, 'notice', TEXT)
      END IF
      END

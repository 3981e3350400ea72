      SUBROUTINE LGLINE(UNIT, LINE, LINENO, START, IOS)
C
C     Purpose: read on to the next line that is neither blank nor a #
C     comment.
C
C     Arguments
C       UNIT    in       the open input file
C       LINE    out      the line
C       LINENO  in out   the number of lines read so far
C       START   out      the place of its first character of substance
C       IOS     out      0, negative at the end of the file, positive on
C                        an error
C
      IMPLICIT NONE
      INTEGER UNIT, LINENO, START, IOS
      CHARACTER*(*) LINE
      INTEGER LGSKIP
      EXTERNAL LGSKIP
C
   10 READ (UNIT, '(A)', IOSTAT=IOS) LINE
      IF (IOS .NE. 0) RETURN
      LINENO = LINENO + 1
C     Spreadsheets begin a file with the byte-order mark of UTF-8.
      IF (LINE(1:3) .EQ. CHAR(239) // CHAR(187) // CHAR(191))
     &   LINE(1:3) = ' '
      IF (LINE .EQ. ' ') GO TO 10
      START = LGSKIP(LINE, 1, ' ' // CHAR(9))
      IF (START .GT. LEN(LINE)) GO TO 10
      IF (LINE(START:START) .EQ. '#') GO TO 10
      END

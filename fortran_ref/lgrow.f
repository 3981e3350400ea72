      SUBROUTINE LGROW(UNIT, NCOL, LINENO, FIRST, ROW, GIVEN, CAUSE)
C
C     Purpose: read one row as a list-directed READ would, but refuse a
C     row that has taken numbers from the row after it.
C
C     Arguments
C       UNIT    in       the open input file
C       NCOL    in       the number of values in a row, at most 5
C       LINENO  in out   the number of lines read so far
C       FIRST   out      the line on which the row begins, or that of a
C                        bad number; 0 if there are no more rows
C       ROW     out      the values, with 0 for a null one and past NCOL
C       GIVEN   out      false for each null value
C       CAUSE   out      blank, or what is wrong
C
      IMPLICIT NONE
      INTEGER UNIT, NCOL, LINENO, FIRST
      DOUBLE PRECISION ROW(5)
      LOGICAL GIVEN(5)
      CHARACTER*(*) CAUSE
      CHARACTER LINE*16384, QUOTED*32, BLANKS*2, ENDS*5
      INTEGER J, NREAD, P, AFTER, REPEAT, IOS, LGFIND, LGLAST, LGSKIP
      DOUBLE PRECISION VALUE
      LOGICAL COMMA, EMPTY, VALID, LGREAL
      EXTERNAL LGFIND, LGLAST, LGSKIP, LGREAL, LGITEM, LGLINE, LGPUT,
     &   LGQUOT
C
      BLANKS = ' ' // CHAR(9)
      ENDS = BLANKS // ',;/'
      DO 10 J = 1, 5
         ROW(J) = 0D0
         GIVEN(J) = .FALSE.
   10 CONTINUE
      CAUSE = ' '
      FIRST = 0
      NREAD = 0
      COMMA = .TRUE.
C
C     The next line.
   20 CALL LGLINE(UNIT, LINE, LINENO, P, IOS)
      IF (IOS .GT. 0) THEN
         FIRST = LINENO + 1
         CAUSE = 'the line cannot be read'
      ELSE IF (IOS .LT. 0 .AND. FIRST .GT. 0) THEN
         CAUSE = 'the last row has only # of its # numbers'
         CALL LGPUT(CAUSE, NCOL)
         CALL LGPUT(CAUSE, NREAD)
      END IF
      IF (IOS .NE. 0) RETURN
      IF (FIRST .EQ. 0) FIRST = LINENO
C
C     The next item or separator. A comma after a comma is a null value.
   30 IF (LINE(P:P) .EQ. '/') RETURN
      AFTER = MAX(LGFIND(LINE, P, ENDS), P + 1)
      IF (AFTER .GT. LEN(LINE) - 400) THEN
         CAUSE = 'the row is too long for this build'
         RETURN
      ELSE IF (INDEX(',;', LINE(P:P)) .GT. 0) THEN
         IF (COMMA) NREAD = NREAD + 1
         COMMA = .TRUE.
      ELSE
         CALL LGITEM(LINE(P:AFTER-1), REPEAT, VALUE, EMPTY, VALID)
         IF (VALID) VALID = LGREAL(VALUE)
         IF (.NOT. VALID) THEN
            FIRST = LINENO
            CALL LGQUOT(LINE(P:AFTER-1), QUOTED)
            CAUSE = QUOTED(:LGLAST(QUOTED)) // ' is not a finite number'
            RETURN
         END IF
         DO 40 J = NREAD + 1, MIN(NREAD + REPEAT, NCOL)
            ROW(J) = VALUE
            GIVEN(J) = .NOT. EMPTY
   40    CONTINUE
         NREAD = NREAD + REPEAT
         COMMA = .FALSE.
      END IF
      IF (NREAD .LT. NCOL) THEN
         P = LGSKIP(LINE, AFTER, BLANKS)
         IF (P .GT. LEN(LINE)) GO TO 20
         GO TO 30
      END IF
      IF (LINENO .EQ. FIRST) RETURN
C
C     The row was continued, so no number may be left on this line.
      VALID = .FALSE.
      EMPTY = .FALSE.
      P = LGSKIP(LINE, AFTER, BLANKS // ',;')
      AFTER = LGFIND(LINE, P, ENDS)
      IF (AFTER .GT. P)
     &   CALL LGITEM(LINE(P:AFTER-1), REPEAT, VALUE, EMPTY, VALID)
      IF (NREAD .GT. NCOL .OR. (VALID .AND. .NOT. EMPTY)) THEN
         CAUSE = 'the row has fewer than # numbers, and line # has ' //
     &      'more than it lacks: is a column missing?'
         CALL LGPUT(CAUSE, LINENO)
         CALL LGPUT(CAUSE, NCOL)
      END IF
      END

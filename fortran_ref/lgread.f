      SUBROUTINE LGREAD(PROG, UNIT, INFILE, NMAX, NCOL, N,
     &   X, XERR, Y, YERR, COV, FAULT)
C
C     Purpose: read every row of the input file. An empty error or
C     covariance is 0, with a notice; an empty x or y is a fault.
C
C     Arguments
C       PROG      in   the program's name
C       UNIT      in   the open input file
C       INFILE    in   its name
C       NMAX      in   the dimension of the columns
C       NCOL      in   5 for x xerr y yerr cov, 3 for x y yerr, 2 for x
C                      y
C       N         out  the number of rows
C       X to COV  out  the columns; 0 for those that the file lacks
C       FAULT     out  blank, or what is wrong
C
      IMPLICIT NONE
      CHARACTER*(*) PROG, INFILE, FAULT
      INTEGER UNIT, NMAX, NCOL, N
      DOUBLE PRECISION X(*), XERR(*), Y(*), YERR(*), COV(*)
      CHARACTER*120 CAUSE
      DOUBLE PRECISION ROW(5)
      LOGICAL GIVEN(5), WHOLE
      INTEGER J, YCOL, LINENO, FIRST, NGAPS, GAP1, LGLAST
      EXTERNAL LGLAST, LGPUT, LGROW, LGTELL
C
      YCOL = 2
      IF (NCOL .EQ. 5) YCOL = 3
      N = 0
      LINENO = 0
      NGAPS = 0
      GAP1 = 0
   10 CALL LGROW(UNIT, NCOL, LINENO, FIRST, ROW, GIVEN, CAUSE)
      IF (FIRST .EQ. 0) GO TO 30
      IF (CAUSE .EQ. ' ') THEN
         IF (.NOT. GIVEN(YCOL)) CAUSE = 'y is empty'
         IF (.NOT. GIVEN(1)) CAUSE = 'x is empty'
         IF (N .EQ. NMAX) THEN
            CAUSE = 'this build reads at most # rows'
            CALL LGPUT(CAUSE, NMAX)
         END IF
      END IF
      IF (CAUSE .NE. ' ') THEN
         FAULT = INFILE(:LGLAST(INFILE)) // ', line #:'
         CALL LGPUT(FAULT, FIRST)
         FAULT(LGLAST(FAULT)+2:) = CAUSE
         RETURN
      END IF
      N = N + 1
      X(N) = ROW(1)
      XERR(N) = 0D0
      IF (NCOL .EQ. 5) XERR(N) = ROW(2)
      Y(N) = ROW(YCOL)
      YERR(N) = ROW(YCOL+1)
      COV(N) = ROW(5)
      WHOLE = .TRUE.
      DO 20 J = 1, NCOL
         WHOLE = WHOLE .AND. GIVEN(J)
   20 CONTINUE
      IF (.NOT. WHOLE) NGAPS = NGAPS + 1
      IF (.NOT. WHOLE .AND. NGAPS .EQ. 1) GAP1 = FIRST
      GO TO 10
C
   30 FAULT = ' '
      IF (NGAPS .GT. 0) THEN
         CAUSE = 'an empty error or covariance is taken as 0 in # ' //
     &      'of the rows, first on line #'
         CALL LGPUT(CAUSE, GAP1)
         CALL LGPUT(CAUSE, NGAPS)
         CALL LGTELL(PROG, 'notice', CAUSE)
      END IF
      END

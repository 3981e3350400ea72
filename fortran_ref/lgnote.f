      SUBROUTINE LGNOTE(PROG, LABEL, CAUSE, K, OLD, RIGHT)
C
C     Purpose: give notice of the numbers in a row of the report that
C     the legacy formulas get wrong by more than 1%.
C
C     Arguments
C       PROG    in   the program's name
C       LABEL   in   the row's name
C       CAUSE   in   why its numbers may be wrong
C       K       in   its line
C       OLD     in   for each line, the numbers named in NAME below,
C                    with 0 for those that the report does not show
C       RIGHT   in   the same by the corrected formulas
C
      IMPLICIT NONE
      CHARACTER*(*) PROG, LABEL, CAUSE
      INTEGER K
      DOUBLE PRECISION OLD(7, *), RIGHT(7, *)
      CHARACTER NAME(7)*16, TEXT*200
      INTEGER J, BESIDE(7), LGLAST
      DOUBLE PRECISION PERCNT
      LOGICAL FIRST, LGREAL
      EXTERNAL LGLAST, LGREAL, LGPUT, LGTELL
      DATA NAME /'slope', 'slope error', 'intercept', 'intercept error',
     &   'scatter', 'scatter error', 'IFAB slope error'/
C     An error may be mere rounding beside the value that it belongs to.
      DATA BESIDE /1, 1, 3, 3, 5, 5, 1/
C
C     With no resamples there is nothing to compare.
      IF (.NOT. LGREAL(RIGHT(1, K))) RETURN
      FIRST = .TRUE.
      DO 10 J = 1, 7
         IF (ABS(OLD(J, K) - RIGHT(J, K)) .LE. 1D-2*ABS(RIGHT(J, K))
     &      + 1D-10*ABS(RIGHT(BESIDE(J), K))) GO TO 10
         IF (.NOT. LGREAL(RIGHT(J, K))) GO TO 10
         IF (FIRST) THEN
            TEXT = LABEL(:LGLAST(LABEL)) // ' is off because of ' //
     &         CAUSE(:LGLAST(CAUSE)) //
     &         '; ''bces fit'' gives the right numbers:'
            CALL LGTELL(PROG, 'notice', TEXT)
            FIRST = .FALSE.
         END IF
         WRITE (TEXT, '(A, E12.3, A, E12.3)')
     &      NAME(J), OLD(J, K), ' should be', RIGHT(J, K)
         IF (ABS(OLD(J, K)) .LT. 1D6*ABS(RIGHT(J, K))) THEN
            PERCNT = 1D2*(OLD(J, K)/RIGHT(J, K) - 1D0)
            TEXT(52:) = '(+#%)'
            IF (PERCNT .LT. 0D0) TEXT(53:53) = '-'
            CALL LGPUT(TEXT, NINT(ABS(PERCNT)))
         END IF
         CALL LGTELL(PROG, ' ', TEXT)
   10 CONTINUE
      END

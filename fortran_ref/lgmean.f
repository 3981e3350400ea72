      SUBROUTINE LGMEAN(JACK, NSTAT, NLINE, TALLY, ROWS)
C
C     Purpose: the means and standard deviations of the replicates. As
C     in the original, a deviation whose square is not positive is 0.
C
C     Arguments
C       JACK    in   true for a jackknife, false for a bootstrap
C       NSTAT   in   2 for slope and intercept, 3 for the scatter too
C       NLINE   in   the number of lines
C       TALLY   in   their tallies, from LGADD
C       ROWS    out  each line's numbers, as for LGNOTE
C
      IMPLICIT NONE
      LOGICAL JACK
      INTEGER NSTAT, NLINE
      DOUBLE PRECISION TALLY(3, 3, NLINE), ROWS(7, NLINE)
      INTEGER J, K
      DOUBLE PRECISION COUNT, FACTOR, BCNAN
      EXTERNAL BCNAN
C
      DO 30 K = 1, NLINE
         DO 10 J = 1, 7
            ROWS(J, K) = 0D0
   10    CONTINUE
         DO 20 J = 1, NSTAT
            COUNT = TALLY(1, J, K)
            ROWS(2*J-1, K) = TALLY(2, J, K)
            IF (COUNT .LT. 1D0) ROWS(2*J-1, K) = BCNAN()
            IF (COUNT .GT. 1D0 .AND. TALLY(3, J, K) .GT. 0D0) THEN
               FACTOR = 1D0/(COUNT - 1D0)
               IF (JACK) FACTOR = (COUNT - 1D0)/COUNT
               ROWS(2*J, K) = SQRT(FACTOR*TALLY(3, J, K))
            END IF
   20    CONTINUE
   30 CONTINUE
      END

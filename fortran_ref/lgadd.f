      SUBROUTINE LGADD(VALUE, J, K, TALLY)
C
C     Purpose: add a replicate to a running tally, by Welford's
C     recurrence, unless it is NaN or infinite.
C
C     Arguments
C       VALUE   in       the replicate
C       J       in       its quantity: 1 slope, 2 intercept, 3 scatter
C       K       in       its line
C       TALLY   in out   for each quantity and line: the count, the
C                        mean, and the sum of squares about it; 0 at the
C                        start
C
      IMPLICIT NONE
      INTEGER J, K
      DOUBLE PRECISION VALUE, TALLY(3, 3, *)
      DOUBLE PRECISION STEP
      LOGICAL LGREAL
      EXTERNAL LGREAL
C
      IF (.NOT. LGREAL(VALUE)) RETURN
      TALLY(1, J, K) = TALLY(1, J, K) + 1D0
      STEP = VALUE - TALLY(2, J, K)
      TALLY(2, J, K) = TALLY(2, J, K) + STEP/TALLY(1, J, K)
      TALLY(3, J, K) = TALLY(3, J, K) + STEP*(VALUE - TALLY(2, J, K))
      END

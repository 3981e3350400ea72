      SUBROUTINE LGWADD(LEGACY, N, X, Y, YERR, RES, TALLY, BELOW)
C
C     Purpose: add the WLS line of one resample, if it has one, to the
C     tallies.
C
C     Arguments
C       LEGACY      in       true for the formulas of the 1998 package
C       N           in       the number of rows
C       X, Y, YERR  in       the resample
C       RES         out      work space
C       TALLY       in out   as for LGADD; a negative intrinsic variance
C                            counts as no scatter
C       BELOW       in out   the sum of such variances, if LEGACY is
C                            true
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER N
      DOUBLE PRECISION X(N), Y(N), YERR(N), RES(N)
      DOUBLE PRECISION TALLY(3, 3, 1), BELOW
      DOUBLE PRECISION REP(5, 1)
      LOGICAL LGREAL
      EXTERNAL LGADD, LGREAL, WLREP
C
      CALL WLREP(LEGACY, N, 1, X, Y, YERR, REP, RES)
      IF (.NOT. LGREAL(REP(1, 1))) RETURN
      CALL LGADD(REP(1, 1), 1, 1, TALLY)
      CALL LGADD(REP(2, 1), 2, 1, TALLY)
      CALL LGADD(SQRT(MAX(REP(3, 1), 0D0)), 3, 1, TALLY)
      IF (LEGACY) BELOW = BELOW + MIN(REP(3, 1), 0D0)
      END

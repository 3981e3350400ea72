      SUBROUTINE WLREP(LEGACY, N, IREP, X, Y, YERR, REP, RES)
C
C     Purpose: fit the WLS line to one resample (see WLFIT), and store
C     it as a replicate.  Under the legacy formulas a resample with no
C     spread in Y gives no line, but only its intrinsic variance.
C
C     Arguments
C       LEGACY      in    true for the formulas of the 1998 package
C       N           in    number of rows, at least 1
C       IREP        in    number of this replicate
C       X, Y, YERR  in    the resample
C       REP(5,*)    out   in REP(.,IREP), the slope, intercept,
C                         intrinsic variance, variance of the slope and
C                         variance of the intercept
C       RES(N)      work
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER N, IREP
      DOUBLE PRECISION X(N), Y(N), YERR(N), REP(5,IREP), RES(N)
      INTEGER I
      DOUBLE PRECISION A, B, AVAR, BVAR, ABCOV, EVAR
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN, WLFIT
C
      CALL WLFIT(LEGACY, N, X, Y, YERR,
     &           A, B, AVAR, BVAR, ABCOV, EVAR, RES)
      REP(1,IREP) = B
      REP(2,IREP) = A
      REP(3,IREP) = EVAR
      REP(4,IREP) = BVAR
      REP(5,IREP) = AVAR
      IF (.NOT. LEGACY) RETURN
C
      DO 10 I = 2, N
         IF (ABS(Y(I) - Y(1)) .GT. 0.0D0) RETURN
   10 CONTINUE
      DO 20 I = 1, 5
         IF (I .NE. 3) REP(I,IREP) = BCNAN()
   20 CONTINUE
      RETURN
      END

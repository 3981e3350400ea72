      SUBROUTINE MLFIT(N, X, XERR, Y, YERR, COV, LIMIT, M, ROWS,
     &                 RES, LOGL, W)
C
C     Purpose: the four lines of the likelihood fit, limits in y
C     included, as docs/likelihood.md defines it.  A line that does not
C     exist is NaN in every result.
C
C     Arguments
C       N                 in    number of rows in the data
C       X(N), Y(N)        in    the data
C       XERR(N), YERR(N)  in    standard deviations of the errors
C       COV(N)            in    covariance of each row's two errors
C       LIMIT(N)          in    1 where Y is an upper limit, -1 where it
C                               is a lower limit, else 0
C       M                 in    number of rows to fit, at least 1
C       ROWS(M)           in    those rows, each from 1 to N
C       RES(7,4)          out   of each line (see BCSLOP): slope,
C                               intercept, intrinsic variance, variances
C                               of the slope and of the intercept, their
C                               covariance, and the error of the scatter
C                               (NaN if there is no scatter)
C       LOGL              out   the log-likelihood; NaN if it has no
C                               maximum
C       W(6,M)            work
C
      IMPLICIT NONE
      INTEGER N, LIMIT(N), M, ROWS(M)
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION RES(7,4), LOGL, W(6,M)
C     ROOT is the square root of 2 pi.
      DOUBLE PRECISION NOISE, ROOT
      PARAMETER (NOISE = 1.0D-14, ROOT = 2.5066282746310005D0)
      INTEGER I, J, NMIX
      LOGICAL EXACT
      DOUBLE PRECISION COST, S, TILT
      DOUBLE PRECISION LEAST(2), MIX(3,2), ORIGIN(2), UNIT(2)
      DOUBLE PRECISION OLS(4), P(5), PCOV(5,5)
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN, BCVOID, MLBEST, MLLINE, MLLOAD, MLMIX, MLOLS
C
      CALL BCVOID(28, RES)
      LOGL = BCNAN()
      CALL MLLOAD(N, X, XERR, Y, YERR, COV, LIMIT, M, ROWS,
     &            NMIX, ORIGIN, UNIT, LEAST, W)
      IF (NMIX .EQ. 0) RETURN
C
      CALL MLOLS(M, W, OLS, EXACT)
      IF (EXACT .AND. NMIX .EQ. 1) THEN
         TILT = OLS(1)
         DO 20 J = 1, 5
            P(J) = 0.0D0
            DO 10 I = 1, 5
               PCOV(I,J) = 0.0D0
   10       CONTINUE
   20    CONTINUE
         P(2) = OLS(2)
         P(3) = 1.0D0
      ELSE
         CALL MLMIX(M, W, NMIX, MIX)
         CALL MLBEST(M, W, NMIX, MIX, OLS, TILT, P, PCOV, COST)
         IF (.NOT. COST .LT. 1.0D300) RETURN
         LOGL = -COST - DBLE(M)*LOG(ROOT*UNIT(1))
         DO 30 I = 1, M
            IF (LIMIT(ROWS(I)) .EQ. 0) LOGL = LOGL - LOG(ROOT*UNIT(2))
   30    CONTINUE
         S = P(3)**NMIX
         IF (S**2 .LE. NOISE*LEAST(1)**2) RETURN
         IF ((P(4) + TILT*S)**2 + P(5)**2 .LE. NOISE*LEAST(2)**2) THEN
            P(4) = -TILT*S
            P(5) = 0.0D0
         END IF
      END IF
      CALL MLLINE(NMIX, TILT, P, PCOV, ORIGIN, UNIT, RES)
      RETURN
      END

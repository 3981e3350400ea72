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
      DOUBLE PRECISION COST, RN, S, SLOPE, TILT
      DOUBLE PRECISION SRR, SV, SX, SXX, SXY, SY, SYY
      DOUBLE PRECISION LEAST(2), MIX(3,2), ORIGIN(2), UNIT(2)
      DOUBLE PRECISION OLS(3), P(5), PCOV(5,5)
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN, BCVOID, MLBEST, MLLINE, MLLOAD, MLMIX
C
      CALL BCVOID(28, RES)
      LOGL = BCNAN()
      CALL MLLOAD(N, X, XERR, Y, YERR, COV, LIMIT, M, ROWS,
     &            NMIX, ORIGIN, UNIT, LEAST, W)
      IF (NMIX .EQ. 0) RETURN
C
C     The least-squares line.  SX and SY are what the origin's rounding
C     left of the means.
      RN = DBLE(M)
      SX = 0.0D0
      SY = 0.0D0
      DO 10 I = 1, M
         SX = SX + W(1,I)/RN
         SY = SY + W(2,I)/RN
   10 CONTINUE
      SXX = 0.0D0
      SYY = 0.0D0
      SXY = 0.0D0
      DO 20 I = 1, M
         SXX = SXX + (W(1,I) - SX)**2
         SYY = SYY + (W(2,I) - SY)**2
         SXY = SXY + (W(1,I) - SX)*(W(2,I) - SY)
   20 CONTINUE
      SLOPE = SXY/SXX
      SRR = 0.0D0
      SV = 0.0D0
      DO 30 I = 1, M
         SRR = SRR + ((W(2,I) - SY) - SLOPE*(W(1,I) - SX))**2
         SV = SV + (W(3,I) - SLOPE*W(4,I))**2 + (SLOPE*W(5,I))**2
   30 CONTINUE
C
      IF (NMIX .EQ. 1 .AND. SRR + SV .LE. 1.0D-24*SYY) THEN
C        The rows lie on it, and have no error across it.
         TILT = SLOPE
         DO 50 J = 1, 5
            P(J) = 0.0D0
            DO 40 I = 1, 5
               PCOV(I,J) = 0.0D0
   40       CONTINUE
   50    CONTINUE
         P(2) = SY - SLOPE*SX
         P(3) = 1.0D0
      ELSE
         CALL MLMIX(M, W, NMIX, MIX)
         OLS(1) = SLOPE
         OLS(2) = SQRT(SXX/RN)
         OLS(3) = SQRT(SRR/RN)
         CALL MLBEST(M, W, NMIX, MIX, OLS, TILT, P, PCOV, COST)
         IF (.NOT. COST .LT. 1.0D300) RETURN
         LOGL = -COST - RN*LOG(ROOT*UNIT(1))
         DO 60 I = 1, M
            IF (LIMIT(ROWS(I)) .EQ. 0) LOGL = LOGL - LOG(ROOT*UNIT(2))
   60    CONTINUE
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

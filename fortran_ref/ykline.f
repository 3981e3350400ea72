      SUBROUTINE YKLINE(N, X, XERR, Y, YERR, COV, M, ROWS, RES, W)
C
C     Purpose: York's line through some rows, with no clipping, and its
C     errors from the adjusted points (York et al. 2004, Am. J. Phys.
C     72, 367).  There is no line if x has no spread, if a row has no
C     error at all, or if the best line is vertical.
C
C     Arguments
C       N                      in   number of rows in the data
C       X, XERR, Y, YERR, COV  in   the data
C       M                      in   number of rows to fit, at least 1
C       ROWS(M)                in   those rows
C       RES(6)                 out  as in YKFIT
C       W(7,M)                 out  in W(6,.) and W(7,.), each row's
C                                   weight and residual, as in YKCHI
C
      IMPLICIT NONE
      INTEGER N, M, ROWS(M)
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION RES(6), W(7,M)
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER I, J
      DOUBLE PRECISION ANGLE, B, BVAR, C, CHI2, S, SPREAD, XUNIT, YUNIT
      DOUBLE PRECISION SW, SWA, SWX, SWXX, X0, XBAR, MEAN(2), SUMS(3)
      DOUBLE PRECISION P, Q2
      DOUBLE PRECISION BCUNIT
      EXTERNAL BCMEAN, BCPART, BCUNIT, BCVOID, YKCHI, YKMIN
C
      CALL BCVOID(6, RES)
      CALL BCMEAN(M, ROWS, X, MEAN, SPREAD)
      IF (.NOT. SPREAD .GT. 0.0D0) RETURN
      XUNIT = BCUNIT(SPREAD)
      X0 = MEAN(1)/XUNIT
      CALL BCMEAN(M, ROWS, Y, MEAN, SPREAD)
      IF (SPREAD .LE. 0.0D0) SPREAD = YERR(ROWS(1))
      YUNIT = BCUNIT(SPREAD)
      DO 10 I = 1, M
         J = ROWS(I)
         IF (.NOT. XERR(J) + YERR(J) .GT. 0.0D0) RETURN
         W(1,I) = X(J)/XUNIT
         W(2,I) = Y(J)/YUNIT
         W(3,I) = YERR(J)/YUNIT
         CALL BCPART(XERR(J)/XUNIT, W(3,I), COV(J)/XUNIT/YUNIT, P, Q2)
         W(4,I) = P
         W(5,I) = Q2
   10 CONTINUE
C
      CALL YKMIN(M, W, ANGLE)
      CALL YKCHI(M, W, ANGLE, CHI2, SUMS)
      C = COS(ANGLE)
      S = SIN(ANGLE)
      IF (.NOT. (ABS(C) .GT. NOISE .AND. CHI2 .GE. 0.0D0)) RETURN
      B = S/C
C
C     W(1,.) becomes the adjusted x, less X0.
      SW = 0.0D0
      SWA = 0.0D0
      SWX = 0.0D0
      DO 20 I = 1, M
         SW = SW + W(6,I)
         SWA = SWA + W(6,I)*(W(2,I) - B*W(1,I))
         W(1,I) = (W(1,I) - X0) + W(6,I)*W(7,I)
     &            *(S*W(5,I) - W(4,I)*(C*W(3,I) - S*W(4,I)))
         SWX = SWX + W(6,I)*W(1,I)
   20 CONTINUE
      SWXX = 0.0D0
      DO 30 I = 1, M
         SWXX = SWXX + W(6,I)*(W(1,I) - SWX/SW)**2
   30 CONTINUE
C
C     A vertical residual has C**2 times the weight of a distance.
      XBAR = X0 + SWX/SW
      BVAR = 1.0D0/(C**2*SWXX)
      RES(1) = B*(YUNIT/XUNIT)
      RES(2) = SWA/SW*YUNIT
      RES(3) = CHI2
      RES(4) = BVAR*(YUNIT/XUNIT)**2
      RES(5) = (1.0D0/(C**2*SW) + XBAR**2*BVAR)*YUNIT**2
      RES(6) = -XBAR*BVAR*(YUNIT/XUNIT)*YUNIT
      RETURN
      END

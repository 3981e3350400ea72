      SUBROUTINE YKHELD(N, X, XERR, Y, YERR, COV, HOLD, VALUE, M, ROWS,
     &                  RES, W)
C
C     Purpose: York's line with a fixed slope or through a point, with
C     no clipping.  There is no line if a row has no error at all, or if
C     the best line is vertical.
C
C     Through a point, each row is joined by its mirror image in that
C     point.  The free line of the two together passes through it, and
C     has twice the chi-squared.
C
C     Arguments
C       N, X, ..., ROWS  in   as in YKFITX; HOLD has one 1
C       RES(6)           out  as in YKFIT
C       W(7,2*M)         out  as in YKLINE
C
      IMPLICIT NONE
      INTEGER N, HOLD(2), M, ROWS(M)
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N), VALUE(2)
      DOUBLE PRECISION RES(6), W(7,2*M)
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER I, J
      DOUBLE PRECISION ANGLE, C, CHI2, P, Q2, S, SW, SWA, SWXX, X0
      DOUBLE PRECISION XSIZE, XUNIT, Y0, YSIZE, YUNIT, SUMS(3)
      DOUBLE PRECISION BCUNIT
      EXTERNAL BCPART, BCUNIT, BCVOID, YKCHI, YKMIN
C
      CALL BCVOID(6, RES)
      X0 = X(ROWS(1))
      Y0 = Y(ROWS(1))
      XSIZE = 1.0D0
      YSIZE = ABS(VALUE(1))
      IF (HOLD(2) .NE. 0) THEN
         X0 = VALUE(1)
         Y0 = VALUE(2)
         XSIZE = 0.0D0
         YSIZE = 0.0D0
         DO 10 I = 1, M
            XSIZE = MAX(XSIZE, ABS(X(ROWS(I)) - X0))
            YSIZE = MAX(YSIZE, ABS(Y(ROWS(I)) - Y0))
   10    CONTINUE
         IF (XSIZE .LE. 0.0D0) RETURN
      END IF
      XUNIT = BCUNIT(XSIZE)
      YUNIT = BCUNIT(YSIZE)
      DO 20 I = 1, M
         J = ROWS(I)
         IF (.NOT. XERR(J) + YERR(J) .GT. 0.0D0) RETURN
         W(1,I) = (X(J) - X0)/XUNIT
         W(2,I) = (Y(J) - Y0)/YUNIT
         W(3,I) = YERR(J)/YUNIT
         CALL BCPART(XERR(J)/XUNIT, W(3,I), COV(J)/XUNIT/YUNIT, P, Q2)
         W(4,I) = P
         W(5,I) = Q2
         W(1,M+I) = -W(1,I)
         W(2,M+I) = -W(2,I)
         W(3,M+I) = W(3,I)
         W(4,M+I) = P
         W(5,M+I) = Q2
   20 CONTINUE
C
      IF (HOLD(2) .EQ. 0) THEN
         ANGLE = ATAN(VALUE(1)/YUNIT)
         CALL YKCHI(M, W, ANGLE, CHI2, SUMS)
      ELSE
         CALL YKMIN(2*M, W, ANGLE)
         CALL YKCHI(2*M, W, ANGLE, CHI2, SUMS)
      END IF
      C = COS(ANGLE)
      S = SIN(ANGLE)
      IF (.NOT. (ABS(C) .GT. NOISE .AND. CHI2 .GE. 0.0D0)) RETURN
C
C     A vertical residual has C**2 times the weight of a distance.
      SW = 0.0D0
      SWA = 0.0D0
      SWXX = 0.0D0
      DO 30 I = 1, M
         SW = SW + W(6,I)
         SWA = SWA + W(6,I)*(W(2,I) - S/C*W(1,I))
         SWXX = SWXX + W(6,I)*(W(1,I) + W(6,I)*W(7,I)
     &          *(S*W(5,I) - W(4,I)*(C*W(3,I) - S*W(4,I))))**2
   30 CONTINUE
      IF (HOLD(2) .EQ. 0) THEN
         RES(1) = VALUE(1)
         RES(2) = (Y0 - RES(1)*X0) + SWA/SW*YUNIT
         RES(3) = CHI2
         RES(4) = 0.0D0
         RES(5) = YUNIT**2/(C**2*SW)
         RES(6) = 0.0D0
      ELSE
         RES(1) = S/C*(YUNIT/XUNIT)
         RES(2) = Y0 - RES(1)*X0
         RES(3) = 0.5D0*CHI2
         RES(4) = (YUNIT/XUNIT)**2/(C**2*SWXX)
         RES(5) = X0**2*RES(4)
         RES(6) = -X0*RES(4)
      END IF
      RETURN
      END

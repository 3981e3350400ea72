      SUBROUTINE MLOLS(M, W, OLS, EXACT)
C
C     Purpose: the least-squares line of the detections, from which the
C     search for the likelihood's maximum starts.
C
C     Arguments
C       M, W(6,M)  in   the rows, from MLLOAD
C       OLS(4)     out  the slope, the intercept, the spread of all x,
C                       and that of the detections about the line
C       EXACT      out  whether they lie on it and have no error across
C                       it, to within rounding
C
      IMPLICIT NONE
      INTEGER M
      LOGICAL EXACT
      DOUBLE PRECISION W(6,M), OLS(4)
      INTEGER I
      DOUBLE PRECISION B, FOUND, SALL, SRR, SV, SXX, SXY, SYY, X0, Y0
C     A row's weight: 1 for a detection, 0 for a limit.
      DOUBLE PRECISION SEEN
      SEEN(I) = 1.0D0 - ABS(W(6,I))
C
      FOUND = 0.0D0
      SALL = 0.0D0
      X0 = 0.0D0
      Y0 = 0.0D0
      DO 10 I = 1, M
         FOUND = FOUND + SEEN(I)
         SALL = SALL + W(1,I)**2
         X0 = X0 + SEEN(I)*W(1,I)
         Y0 = Y0 + SEEN(I)*W(2,I)
   10 CONTINUE
      X0 = X0/FOUND
      Y0 = Y0/FOUND
      SXX = 0.0D0
      SYY = 0.0D0
      SXY = 0.0D0
      DO 20 I = 1, M
         SXX = SXX + SEEN(I)*(W(1,I) - X0)**2
         SYY = SYY + SEEN(I)*(W(2,I) - Y0)**2
         SXY = SXY + SEEN(I)*(W(1,I) - X0)*(W(2,I) - Y0)
   20 CONTINUE
      B = SXY/SXX
      SRR = 0.0D0
      SV = 0.0D0
      DO 30 I = 1, M
         SRR = SRR + SEEN(I)*((W(2,I) - Y0) - B*(W(1,I) - X0))**2
         SV = SV + SEEN(I)*((W(3,I) - B*W(4,I))**2 + (B*W(5,I))**2)
   30 CONTINUE
      OLS(1) = B
      OLS(2) = Y0 - B*X0
      OLS(3) = SQRT(SALL/DBLE(M))
      OLS(4) = SQRT(SRR/FOUND)
      EXACT = SRR + SV .LE. 1.0D-24*SYY
      RETURN
      END

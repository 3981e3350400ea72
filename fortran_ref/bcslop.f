      SUBROUTINE BCSLOP(LEGACY, RAW, VBAR, S, B)
C
C     Purpose: the debiased moments and the six slopes (eqs. 9 and 23,
C     and Table 1 of Isobe et al. 1990).  A line that does not exist
C     has a NaN for its slope.
C
C     The lines, here and throughout: 1 y|x, 2 x|y, 3 bisector,
C     4 orthogonal, 5 reduced major axis, 6 mean.  Each slope is dy/dx.
C
C     Arguments
C       LEGACY   in   true for the formulas of the 1998 package, which
C                     accept a negative variance and give line 4 the
C                     sign of the raw covariance
C       RAW(3)   in   moments of the data, from BCMOMS
C       VBAR(3)  in   moments of the errors, from BCVBAR
C       S(3)     out  debiased moments Sxx, Syy and Sxy
C       B(6)     out  slopes
C
      IMPLICIT NONE
      LOGICAL LEGACY
      DOUBLE PRECISION RAW(3), VBAR(3), S(3), B(6)
C     A moment this small beside the raw one is rounding error.
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER K
      LOGICAL HASYX, HASXY
      DOUBLE PRECISION D, H1, H2, ROOT, SGN
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN, BCVOID
C
      DO 10 K = 1, 3
         S(K) = RAW(K) - VBAR(K)
   10 CONTINUE
      IF (ABS(S(1)) .LE. NOISE*RAW(1)) S(1) = 0.0D0
      IF (ABS(S(2)) .LE. NOISE*RAW(2)) S(2) = 0.0D0
      IF (ABS(S(3)) .LE. NOISE*SQRT(RAW(1))*SQRT(RAW(2))) S(3) = 0.0D0
C
      IF (LEGACY) THEN
         HASYX = ABS(S(1)) .GT. 0.0D0
         HASXY = ABS(S(3)) .GT. 0.0D0
      ELSE
         HASYX = S(1) .GT. 0.0D0
         HASXY = S(2) .GT. 0.0D0 .AND. ABS(S(3)) .GT. 0.0D0
      END IF
      HASYX = HASYX .AND. RAW(1) .GT. 0.0D0
      HASXY = HASXY .AND. RAW(1) .GT. 0.0D0
      IF (.NOT. (HASYX .AND. HASXY)) CALL BCVOID(6, B)
      IF (HASYX) B(1) = S(3)/S(1)
      IF (HASXY) B(2) = S(2)/S(3)
      IF (.NOT. (HASYX .AND. HASXY)) RETURN
C
C     As printed, lines 3 and 4 lose every digit for a shallow slope.
C     Each branch below is the same number, free of that cancellation.
      H1 = SQRT(1.0D0 + B(1)**2)
      H2 = SQRT(1.0D0 + B(2)**2)
      IF (B(1)*B(2) .GE. 0.0D0) THEN
         B(3) = (B(1)*H2 + B(2)*H1)/(H1 + H2)
      ELSE
         B(3) = (B(1) + B(2))/(1.0D0 - B(1)*B(2) + H1*H2)
      END IF
C
      SGN = 1.0D0
      IF (LEGACY .AND. RAW(3) .LT. 0.0D0) SGN = -1.0D0
      IF (.NOT. LEGACY .AND. S(3) .LT. 0.0D0) SGN = -1.0D0
      D = B(2) - 1.0D0/B(1)
      ROOT = SGN*SQRT(4.0D0 + D**2)
      IF (SGN*D .GE. 0.0D0) THEN
         B(4) = 0.5D0*(D + ROOT)
      ELSE
         B(4) = 2.0D0/(ROOT - D)
      END IF
C
      IF (B(1)*B(2) .GE. 0.0D0) THEN
         B(5) = SGN*SQRT(B(1)*B(2))
      ELSE
         B(5) = BCNAN()
      END IF
      B(6) = 0.5D0*(B(1) + B(2))
      RETURN
      END

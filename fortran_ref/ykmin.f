      SUBROUTINE YKMIN(M, W, BEST)
C
C     Purpose: the angle at which chi-squared is least, with no grid.
C
C     By the Cauchy-Schwarz inequality, chi-squared at any angle is at
C     least (sum of l*r)**2/(sum of l**2*v), for any l that add up to
C     zero.  With the l of YKCHI that bound touches chi-squared at the
C     angle in hand.  So half a turn is swept in steps, each as long as
C     the bound shows that nothing beats the best minimum so far.
C
C     Arguments
C       M       in      number of rows, at least 1
C       W(7,M)  in out  as in YKCHI
C       BEST    out     the angle; NaN if the sweep does not end
C
      IMPLICIT NONE
      INTEGER M
      DOUBLE PRECISION W(7,M), BEST
C     Minima within a share TIE of each other are not told apart.
      DOUBLE PRECISION TIE, PI
      PARAMETER (TIE = 1.0D-9, PI = 3.141592653589793D0)
      INTEGER I
      DOUBLE PRECISION ANGLE, B, CHI2, F, FIRST, FOUND, LEAST, ROOT
      DOUBLE PRECISION STEP, TRIAL, S1, S2, S3, SUMS(3)
      DOUBLE PRECISION BCNAN
      EXTERNAL BCNAN, YKCHI, YKDOWN
C
      BEST = 0.25D0*PI
      CALL YKDOWN(M, W, BEST, LEAST)
      FIRST = BEST
      ANGLE = BEST
      DO 10 I = 1, 1000000
         CALL YKCHI(M, W, ANGLE, CHI2, SUMS)
         IF (CHI2 .LT. LEAST*(1.0D0 - 0.5D0*TIE)) THEN
            TRIAL = ANGLE
            CALL YKDOWN(M, W, TRIAL, FOUND)
            IF (FOUND .LT. LEAST) BEST = TRIAL
            LEAST = MIN(FOUND, CHI2)
         END IF
         IF (.NOT. LEAST .GT. 0.0D0) RETURN
C
C        The bound is CHI2*(1 + S1*t)**2/(1 + 2*S2*t + S3*t**2), t being
C        the tangent of the step.  Find where it first falls to F*CHI2.
         F = (1.0D0 - TIE)*LEAST/CHI2
         S1 = SUMS(1)/CHI2
         S2 = SUMS(2)/CHI2
         S3 = SUMS(3)/CHI2
         B = S1 - F*S2
         ROOT = SQRT(F*((S1 - S2)**2 + (1.0D0 - F)*ABS(S3 - S2**2)))
         IF (B .GT. 0.0D0) THEN
            STEP = ATAN2(B + ROOT, F*S3 - S1**2)
         ELSE
            STEP = ATAN2(1.0D0 - F, ROOT - B)
         END IF
         ANGLE = ANGLE + MAX(STEP, 1.0D-14)
         IF (.NOT. ANGLE .LT. FIRST + PI) RETURN
   10 CONTINUE
      BEST = BCNAN()
      RETURN
      END

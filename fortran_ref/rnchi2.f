      SUBROUTINE RNCHI2(STATE, NDF, LEAST, X)
C
C     Purpose: a chi-squared random number that exceeds a bound, by the
C     method of Marsaglia and Tsang (2000, ACM TOMS 26, 363).  Beyond
C     the mean it is drawn by rejection from the exponential that
C     touches the density at the bound.
C
C     Arguments
C       STATE(6)  in out  as in RNUNIF
C       NDF       in      degrees of freedom, at least 1; at least 2 if
C                         there is a bound
C       LEAST     in      the bound; 0 for none
C       X         out     the number
C
      IMPLICIT NONE
      INTEGER NDF
      DOUBLE PRECISION STATE(6), LEAST, X
      DOUBLE PRECISION D, POWER, U, V, Z
      EXTERNAL RNNORM, RNUNIF
C
   10 IF (NDF .EQ. 1) THEN
         CALL RNNORM(STATE, 0.0D0, 1.0D0, Z)
         X = Z**2
      ELSE IF (LEAST .GT. DBLE(NDF)) THEN
         POWER = 0.5D0*DBLE(NDF) - 1.0D0
         CALL RNUNIF(STATE, U)
         Z = -LOG(U)/(0.5D0*LEAST - POWER)
         CALL RNUNIF(STATE, U)
         IF (LOG(U) .GT. POWER*(LOG(1.0D0 + Z) - Z)) GO TO 10
         X = LEAST*(1.0D0 + Z)
      ELSE
         D = 0.5D0*DBLE(NDF) - 1.0D0/3.0D0
         CALL RNNORM(STATE, 0.0D0, 1.0D0, Z)
         V = (1.0D0 + Z/SQRT(9.0D0*D))**3
         IF (V .LE. 0.0D0) GO TO 10
         CALL RNUNIF(STATE, U)
         IF (LOG(U) .GT. 0.5D0*Z**2 + D*(1.0D0 - V + LOG(V))) GO TO 10
         X = 2.0D0*D*V
         IF (X .LT. LEAST) GO TO 10
      END IF
      RETURN
      END

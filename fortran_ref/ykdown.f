      SUBROUTINE YKDOWN(M, W, ANGLE, CHI2)
C
C     Purpose: go downhill from an angle to a minimum of chi-squared, by
C     bisection.  Chi-squared falls at the near end of the bracket, and
C     at the far end it rises or is no lower: at first, half a turn on.
C
C     Arguments
C       M       in      number of rows, at least 1
C       W(7,M)  in out  as in YKCHI
C       ANGLE   in out  the start; the minimum
C       CHI2    out     chi-squared there
C
      IMPLICIT NONE
      INTEGER M
      DOUBLE PRECISION W(7,M), ANGLE, CHI2
C     Over a step below FINE, rounding may hide a fall.
      DOUBLE PRECISION FINE, PI
      PARAMETER (FINE = 1.0D-6, PI = 3.141592653589793D0)
      INTEGER I
      DOUBLE PRECISION STEP, TRIAL, SUMS(3)
      EXTERNAL YKCHI
C
      ANGLE = ANGLE - PI*ANINT(ANGLE/PI)
      CALL YKCHI(M, W, ANGLE, CHI2, SUMS)
      STEP = SIGN(PI, SUMS(2) - SUMS(1))
      DO 10 I = 1, 58
         STEP = 0.5D0*STEP
         CALL YKCHI(M, W, ANGLE + STEP, TRIAL, SUMS)
         IF (STEP*(SUMS(1) - SUMS(2)) .LE. 0.0D0 .AND.
     &       (TRIAL .LE. CHI2*(1.0D0 + 1.0D-10)
     &        .OR. ABS(STEP) .LT. FINE)) THEN
            ANGLE = ANGLE + STEP
            CHI2 = TRIAL
         END IF
   10 CONTINUE
      RETURN
      END

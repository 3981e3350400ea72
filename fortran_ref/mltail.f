      SUBROUTINE MLTAIL(T, LOGP, D1, D2)
C
C     Purpose: the logarithm of the standard normal distribution
C     function, and its derivatives, far into either tail.  Near 0 it is
C     a power series, and elsewhere Laplace's continued fraction.
C
C     Arguments
C       T       in   the argument
C       LOGP    out  the logarithm
C       D1, D2  out  its first and second derivatives
C
      IMPLICIT NONE
      DOUBLE PRECISION T, LOGP, D1, D2
C     The logarithm of the square root of 2 pi.
      DOUBLE PRECISION LOGRT
      PARAMETER (LOGRT = 0.91893853320467274D0)
      INTEGER K
      DOUBLE PRECISION LOGDEN, P, REST, TERM, TOTAL
C
      LOGDEN = -0.5D0*T**2 - LOGRT
      IF (ABS(T) .GT. 3.0D0) THEN
C        The tail beyond T is the density over ABS(T) + REST.
         REST = 0.0D0
         DO 10 K = 10 + INT(450.0D0/T**2), 1, -1
            REST = DBLE(K)/(ABS(T) + REST)
   10    CONTINUE
         IF (T .LT. 0.0D0) THEN
            D1 = REST - T
            D2 = -D1*REST
            LOGP = LOGDEN - LOG(D1)
            RETURN
         END IF
         P = 1.0D0 - EXP(LOGDEN)/(T + REST)
      ELSE
         TERM = T
         TOTAL = T
         DO 20 K = 3, 19 + 2*INT(9.0D0*MIN(ABS(T), 3.0D0)), 2
            TERM = TERM*(T**2/DBLE(K))
            TOTAL = TOTAL + TERM
   20    CONTINUE
         P = 0.5D0 + EXP(LOGDEN)*TOTAL
      END IF
      LOGP = LOG(P)
      D1 = EXP(LOGDEN)/P
      D2 = -D1*(T + D1)
      RETURN
      END

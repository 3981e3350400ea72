      SUBROUTINE SIXLIN(NMAX, N, X, Y, A, SIGA, B, SIGB)
C
C     Purpose: the six OLS lines of Isobe et al. 1990 (y|x, x|y,
C     bisector, orthogonal, reduced major axis, mean) as in the 1998
C     package: eqs. 9 to 14 and 22 to 30 with no errors, and eq. 28 as
C     printed.  If N is out of range, every result is NaN.
C
C     Arguments
C       NMAX           in   dimension of X and Y
C       N              in   number of rows, 1 to NMAX
C       X(N), Y(N)     in   the data
C       A(6), SIGA(6)  out  intercepts and their standard deviations
C       B(6), SIGB(6)  out  slopes and their standard deviations
C
      IMPLICIT NONE
      INTEGER NMAX, N
      DOUBLE PRECISION X(N), Y(N), A(6), SIGA(6), B(6), SIGB(6)
      INTEGER I, K
      DOUBLE PRECISION DX, DY, D1(6), D2(6), XI(6)
      DOUBLE PRECISION RAW(3), S(3), VBAR(3), XBAR(2), YBAR(2)
      EXTERNAL BCGRAD, BCMOMS, BCSLOP, BCVOID
      DATA VBAR /3*0.0D0/
C
      IF (N .LT. 1 .OR. N .GT. NMAX) THEN
         CALL BCVOID(6, A)
         CALL BCVOID(6, SIGA)
         CALL BCVOID(6, B)
         CALL BCVOID(6, SIGB)
         RETURN
      END IF
C
      CALL BCMOMS(N, X, Y, XBAR, YBAR, RAW)
      CALL BCSLOP(.TRUE., RAW, VBAR, S, B)
      CALL BCGRAD(.TRUE., B, D1, D2)
      DO 10 K = 1, 6
         A(K) = YBAR(1) - B(K)*XBAR(1)
         SIGA(K) = 0.0D0
         SIGB(K) = 0.0D0
   10 CONTINUE
C
C     The argument list has no room for xi and zeta.  None is needed:
C     xi and zeta less the intercept have mean zero.
      DO 30 I = 1, N
         DX = (X(I) - XBAR(1)) - XBAR(2)
         DY = (Y(I) - YBAR(1)) - YBAR(2)
         XI(1) = DX*(DY - B(1)*DX)/S(1)
         XI(2) = DY*(DY - B(2)*DX)/S(3)
         DO 20 K = 1, 6
            IF (K .GT. 2) XI(K) = D1(K)*XI(1) + D2(K)*XI(2)
            SIGB(K) = SIGB(K) + XI(K)**2
            SIGA(K) = SIGA(K) + (DY - B(K)*DX - XBAR(1)*XI(K))**2
   20    CONTINUE
   30 CONTINUE
C
      DO 40 K = 1, 6
         SIGA(K) = SQRT(SIGA(K))/DBLE(N)
         SIGB(K) = SQRT(SIGB(K))/DBLE(N)
   40 CONTINUE
      RETURN
      END

      SUBROUTINE LGJACK(N, X, Y, XWORK, YWORK, TALLY)
C
C     Purpose: the jackknife of the six OLS lines. N refits of a million
C     rows would take hours, so each row is taken out of the sums
C     instead.
C
C     Arguments
C       N             in       the number of rows, at least 2
C       X, Y          in       the data
C       XWORK, YWORK  out      work space
C       TALLY         in out   as for LGADD
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION X(N), Y(N), XWORK(N), YWORK(N), TALLY(3, 3, 6)
      INTEGER I, J
      DOUBLE PRECISION XALL(2), YALL(2), ALL(3), XBAR(2), YBAR(2)
      DOUBLE PRECISION RAW(3), VBAR(3), DX, DY, REST, GROW
      EXTERNAL BCMOMS, LGLINS
      DATA VBAR /3*0D0/
C
      CALL BCMOMS(N, X, Y, XALL, YALL, ALL)
      REST = DBLE(N - 1)
      GROW = DBLE(N)/REST
      DO 20 I = 1, N
         DX = (X(I) - XALL(1)) - XALL(2)
         DY = (Y(I) - YALL(1)) - YALL(2)
         XBAR(1) = XALL(1) + (XALL(2) - DX/REST)
         YBAR(1) = YALL(1) + (YALL(2) - DY/REST)
         RAW(1) = GROW*(ALL(1) - DX*DX/REST)
         RAW(2) = GROW*(ALL(2) - DY*DY/REST)
         RAW(3) = GROW*(ALL(3) - DX*DY/REST)
C        Subtracting a row that holds most of a sum would lose digits.
         IF (RAW(1) .LT. ALL(1)/2D0 .OR. RAW(2) .LT. ALL(2)/2D0) THEN
            DO 10 J = 1, N
               XWORK(J) = X(J)
               YWORK(J) = Y(J)
   10       CONTINUE
            XWORK(I) = X(N)
            YWORK(I) = Y(N)
            CALL BCMOMS(N - 1, XWORK, YWORK, XBAR, YBAR, RAW)
         END IF
         CALL LGLINS(.TRUE., 6, XBAR(1), YBAR(1), RAW, VBAR, TALLY)
   20 CONTINUE
      END

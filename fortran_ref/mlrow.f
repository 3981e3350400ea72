      SUBROUTINE MLROW(ROW, C, D, TILT, P, SECOND, OK, L, G, H)
C
C     Purpose: the log-likelihood of one row under one Gaussian, as that
C     of x times that of y given x, and its derivatives.
C
C     The frame is sheared: y stands for y - TILT*x.  In it the true
C     points have means P(1) and P(2), and a covariance whose Cholesky
C     factor has the columns (P(3), P(4)) and (0, P(5)).
C
C     Arguments
C       ROW(6)  in   the row, as in MLLOAD
C       C, D    in   mean and variance of the Gaussian, from MLMIX
C       TILT    in   the shear
C       P(5)    in   the parameters
C       SECOND  in   whether H is wanted
C       OK      out  false if the row's covariance is singular; then
C                    nothing else is set
C       L       out  the log-likelihood, less a constant
C       G(5)    out  its first derivatives
C       H(5,5)  out  its second derivatives, in the upper triangle
C
      IMPLICIT NONE
      LOGICAL SECOND, OK
      DOUBLE PRECISION ROW(6), C, D, TILT, P(5), L, G(5), H(5,5)
      DOUBLE PRECISION TINY
      PARAMETER (TINY = 1.0D-60)
C     U and A are x's deviation and variance; R and W those of y given
C     x, on which it has the slope B.  X is the part of W from errors.
C     DU(I) is the derivative of U by P(I), and so on.
      INTEGER I, J
      DOUBLE PRECISION A, B, E1, E2, K1, K2, LY, OVERA, R, U, V11, V12
      DOUBLE PRECISION W, X, FX(5), FY(5)
      DOUBLE PRECISION DA(5), DB(5), DR(5), DU(5), DW(5)
      EXTERNAL MLTERM
C
      E1 = ROW(3) - TILT*ROW(4)
      E2 = -TILT*ROW(5)
      V11 = ROW(4)**2 + ROW(5)**2
      V12 = ROW(4)*E1 + ROW(5)*E2
      A = D*P(3)**2 + V11
      OK = A .GT. TINY
      IF (.NOT. OK) RETURN
      OVERA = 1.0D0/A
      K1 = P(3)*E1 - P(4)*ROW(4)
      K2 = P(3)*E2 - P(4)*ROW(5)
      X = (D*(K1**2 + K2**2) + (ROW(3)*ROW(5))**2)*OVERA
      W = P(5)**2 + X
      OK = W .GT. TINY
      IF (.NOT. OK) RETURN
      B = (D*P(3)*P(4) + V12)*OVERA
      U = ROW(1) - P(1) - C*P(3)
      R = (ROW(2) - TILT*ROW(1)) - P(2) - C*P(4) - U*B
      CALL MLTERM(0.0D0, U, A, L, FX)
      CALL MLTERM(ROW(6), R, W, LY, FY)
      L = L + LY
C
      DO 10 I = 1, 5
         DU(I) = 0.0D0
         DA(I) = 0.0D0
         DB(I) = 0.0D0
         DR(I) = 0.0D0
         DW(I) = 0.0D0
   10 CONTINUE
      DU(1) = -1.0D0
      DU(3) = -C
      DA(3) = 2.0D0*D*P(3)
      DB(3) = (D*P(4) - B*DA(3))*OVERA
      DB(4) = D*P(3)*OVERA
      DR(1) = B
      DR(2) = -1.0D0
      DR(3) = C*B - U*DB(3)
      DR(4) = -C - U*DB(4)
      DW(3) = (2.0D0*D*(K1*E1 + K2*E2) - X*DA(3))*OVERA
      DW(4) = -2.0D0*D*(K1*ROW(4) + K2*ROW(5))*OVERA
      DW(5) = 2.0D0*P(5)
      DO 20 I = 1, 5
         G(I) = FX(1)*DU(I) + FX(2)*DA(I) + FY(1)*DR(I) + FY(2)*DW(I)
   20 CONTINUE
      IF (.NOT. SECOND) RETURN
C
      DO 40 J = 1, 5
         DO 30 I = 1, J
            H(I,J) = (FX(3)*DU(J) + FX(4)*DA(J))*DU(I)
     &               + (FX(4)*DU(J) + FX(5)*DA(J))*DA(I)
     &               + (FY(3)*DR(J) + FY(4)*DW(J))*DR(I)
     &               + (FY(4)*DR(J) + FY(5)*DW(J))*DW(I)
     &               - FY(1)*(DU(I)*DB(J) + DU(J)*DB(I))
   30    CONTINUE
   40 CONTINUE
C     The second derivatives of A, B and W.
      H(3,3) = H(3,3) + 2.0D0*(FX(2)*D
     &         + FY(1)*U*(DB(3)*DA(3) + D*B)*OVERA
     &         + FY(2)*(D*(E1**2 + E2**2 - X) - DW(3)*DA(3))*OVERA)
      H(3,4) = H(3,4) - (FY(1)*U*(D - DB(4)*DA(3))
     &                   + FY(2)*(2.0D0*D*V12 + DW(4)*DA(3)))*OVERA
      H(4,4) = H(4,4) + 2.0D0*FY(2)*D*V11*OVERA
      H(5,5) = H(5,5) + 2.0D0*FY(2)
      RETURN
      END

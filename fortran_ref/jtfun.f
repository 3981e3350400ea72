      SUBROUTINE JTFUN(NP, F, A, B, C)
C
C     Purpose: add a function of two jets (see JTSEED) to a third, by
C     the chain rule.
C
C     Arguments
C       NP      in      number of parameters
C       F(0:5)  in      the function's value, and its derivatives by A,
C                       B, A twice, A and B, and B twice
C       A, B    in      its arguments
C       C       in out  gains the function
C
      IMPLICIT NONE
      INTEGER NP
      DOUBLE PRECISION F(0:5), A(0:NP*(NP+3)/2), B(0:NP*(NP+3)/2)
      DOUBLE PRECISION C(0:NP*(NP+3)/2)
      INTEGER I, J, L
      DOUBLE PRECISION BYA, BYB
C
      C(0) = C(0) + F(0)
      L = NP
      DO 20 J = 1, NP
         C(J) = C(J) + F(1)*A(J) + F(2)*B(J)
         BYA = F(3)*A(J) + F(4)*B(J)
         BYB = F(4)*A(J) + F(5)*B(J)
         DO 10 I = 1, J
            C(L+I) = C(L+I) + (F(1)*A(L+I) + F(2)*B(L+I))
     &                      + (BYA*A(I) + BYB*B(I))
   10    CONTINUE
         L = L + J
   20 CONTINUE
      RETURN
      END

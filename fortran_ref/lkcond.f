      SUBROUTINE LKCOND(K, FORM, ROW, SHEAR, NP, F, SHAPE, S, LX, R, W,
     &                  T, OK)
C
C     Purpose: under one Gaussian, the log density of a row's x, and the
C     deviation and variance of its y given x, as jets (see JTSEED).
C
C     Add the row's errors to the matrix S of LKGAUS, and its values to
C     the border.  Eliminating x from that leaves W, R and minus x's
C     squared distance.  Each is N1' S N2, where the vectors N do the
C     eliminating.  Their own change adds nothing to a first derivative,
C     and minus the products of LKBEND to a second.
C
C     Arguments
C       K, FORM, ..., SHAPE  in    as in LKPART
C       S                    in    from LKGAUS
C       LX                   out   the log of the Gaussian's share times
C                                  its density, less a constant
C       R, W                 out   the deviation and the variance
C       T(.,4)               work  jets
C       OK                   out   as in LKPART
C
      IMPLICIT NONE
      INTEGER K, FORM(18), NP
      LOGICAL OK
      DOUBLE PRECISION ROW((K+1)*(K+2)/2), SHEAR(K-1)
      DOUBLE PRECISION F(0:NP*(NP+3)/2,K,K+3), SHAPE(3)
      DOUBLE PRECISION S(0:NP*(NP+3)/2,K+1,K+1), LX(0:NP*(NP+3)/2)
      DOUBLE PRECISION R(0:NP*(NP+3)/2), W(0:NP*(NP+3)/2)
      DOUBLE PRECISION T(0:NP*(NP+3)/2,4)
      INTEGER VARY
      PARAMETER (VARY = 3)
      INTEGER FIRST, I, J, L
      DOUBLE PRECISION AINV, DET, DIST, GAMMA, R0, W0, X
      DOUBLE PRECISION B(10), D(0:5), N(12), ND(12), NY(12)
      DOUBLE PRECISION RINV(11,10), U(10), XHAT(10)
      EXTERNAL BCFILL, JTADD, JTFUN, JTMUL, JTSEED, LKBEND, LKFORM,
     &   LKPART, LKPULL
C
      CALL LKPART(K, FORM, ROW, SHEAR, NP, F, SHAPE, RINV, U, B, XHAT,
     &            DIST, R0, W0, OK)
      IF (.NOT. OK) RETURN
      DET = 1.0D0
      DO 10 J = 1, K - 1
         DET = DET*RINV(J,J)
         ND(J) = -U(J)
         NY(J) = -B(J)
   10 CONTINUE
      IF (NP .EQ. 0) GO TO 70
C
      ND(K) = 0.0D0
      ND(K+1) = 1.0D0
      NY(K) = 1.0D0
      NY(K+1) = 0.0D0
      CALL LKPULL(K, NP, S, RINV, ND, T(0,1))
      CALL LKPULL(K, NP, S, RINV, NY, T(0,2))
      CALL JTSEED(NP, 0.0D0, 0, LX)
      CALL LKFORM(K, NP, S, 0.5D0, ND, ND, LX)
      CALL LKBEND(K, NP, -0.5D0, T(0,1), T(0,1), LX)
      CALL JTSEED(NP, 0.0D0, 0, R)
      CALL LKFORM(K, NP, S, 1.0D0, NY, ND, R)
      CALL LKBEND(K, NP, -1.0D0, T(0,2), T(0,1), R)
      CALL JTSEED(NP, 0.0D0, 0, W)
      CALL LKFORM(K, NP, S, 1.0D0, NY, NY, W)
      CALL LKBEND(K, NP, -1.0D0, T(0,2), T(0,2), W)
C
C     The log determinant of A has the derivative trace(inverse(A) dA).
      CALL BCFILL(K + 1, 0.0D0, N)
      DO 40 J = 1, K - 1
         DO 30 I = 1, J
            N(I) = RINV(J,I)
            AINV = 0.0D0
            DO 20 L = J, K - 1
               AINV = AINV + RINV(L,I)*RINV(L,J)
   20       CONTINUE
            IF (I .EQ. J) AINV = 0.5D0*AINV
            CALL JTADD(NP, -AINV, S(0,I,J), LX)
   30    CONTINUE
         CALL LKPULL(K, NP, S, RINV, N, T(0,2))
         CALL LKBEND(K, NP, 0.25D0, T(0,2), T(0,2), LX)
   40 CONTINUE
C
      FIRST = FORM(VARY)
      IF (FIRST .EQ. 0) THEN
         CALL JTADD(NP, 1.0D0, F(0,K,K), W)
         GO TO 70
      END IF
C
C     The guess of the true first predictor, T(.,3), comes from the same
C     elimination.  T(.,4) is the growth of the variance.
      CALL BCFILL(K + 1, 0.0D0, N)
      N(FIRST) = 1.0D0
      DO 60 L = 1, K - 1
         X = 0.0D0
         DO 50 J = 1, L
            X = X + RINV(L,J)*S(0,MIN(J,FIRST),MAX(J,FIRST))
   50    CONTINUE
         DO 55 J = 1, L
            N(J) = N(J) - RINV(L,J)*X
   55    CONTINUE
   60 CONTINUE
      CALL LKPULL(K, NP, S, RINV, N, T(0,2))
      CALL JTSEED(NP, 0.0D0, 0, T(0,3))
      CALL LKFORM(K, NP, S, -1.0D0, N, ND, T(0,3))
      CALL LKBEND(K, NP, 1.0D0, T(0,2), T(0,1), T(0,3))
      X = XHAT(FIRST)
      GAMMA = F(0,1,K+2)
      D(0) = EXP(2.0D0*GAMMA*X)
      D(1) = 2.0D0*X*D(0)
      D(2) = 2.0D0*GAMMA*D(0)
      D(3) = 2.0D0*X*D(1)
      D(4) = 2.0D0*(D(0) + GAMMA*D(1))
      D(5) = 2.0D0*GAMMA*D(2)
      CALL JTSEED(NP, 0.0D0, 0, T(0,4))
      CALL JTFUN(NP, D, F(0,1,K+2), T(0,3), T(0,4))
      CALL JTMUL(NP, 1.0D0, F(0,K,K), T(0,4), W)
C
   70 LX(0) = SHAPE(1) + LOG(DET) - 0.5D0*DIST
      R(0) = R0
      W(0) = W0
      RETURN
      END

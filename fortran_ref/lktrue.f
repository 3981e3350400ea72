      SUBROUTINE LKTRUE(K, FORM, GIVEN, P, NP, F, T)
C
C     Purpose: the distribution of the true points, as jets (see JTSEED)
C     of the parameters.  They are those of LKFREE, but for three cases.
C
C     With two Gaussians a negative spread would mirror their shape, so
C     P(1,1) is the root of the spread of x.
C
C     With cuts or through a point, P(K,1:K-1) are the slopes, and
C     P(K,MEANS) is the height at GIVEN(.,POINT).
C
C     With cuts the mean and the covariance of x can run far off.  Then
C     P(.,MEANS) is the inverse of that covariance times the mean,
C     P(J,J) is 1 over the factor's diagonal, and P(I,J) is the factor
C     over that diagonal.
C
C     Arguments
C       K, FORM, GIVEN  in    as in LKFIT
C       P(11,14)        in    the parameters
C       NP              in    their number, or 0 for values alone
C       F(.,K,K+3)      out   in columns 1 to K - 1, the Cholesky
C                             factor; at (K,K), the intrinsic variance;
C                             in column K + 1, the means; at (1,K+2),
C                             the slope of the scatter's logarithm; in
C                             column K + 3, the logarithms of the shares
C                             of sound rows and of outliers
C       T(.,3)          work  jets
C
      IMPLICIT NONE
      INTEGER K, FORM(18), NP
      DOUBLE PRECISION GIVEN(11,5), P(11,14)
      DOUBLE PRECISION F(0:NP*(NP+3)/2,K,K+3), T(0:NP*(NP+3)/2,3)
      INTEGER NFREE, NMIX, STRAY, CUT, THRU, POINT, MEANS, TERMS
      PARAMETER (NFREE = 1, NMIX = 2, STRAY = 4, CUT = 5, THRU = 6,
     &   POINT = 1, MEANS = 12, TERMS = 13)
      INTEGER I, J, NALL, PLACE(11,13)
      DOUBLE PRECISION SHARE, D(0:5)
      EXTERNAL BCFILL, JTADD, JTFUN, JTMUL, JTPOOL, JTSEED, LKFREE
C
      CALL LKFREE(K, FORM, NALL, PLACE)
      CALL BCFILL((NP + 1)*(NP + 2)/2*K*(K + 3), 0.0D0, F)
      DO 50 J = 1, K - 1
         CALL JTSEED(NP, P(J,J), PLACE(J,J), T(0,1))
         IF (FORM(CUT) .EQ. 1) THEN
            CALL BCFILL(6, 0.0D0, D)
            D(0) = 1.0D0/P(J,J)
            D(1) = -D(0)**2
            D(3) = 2.0D0*D(0)**3
            CALL JTFUN(NP, D, T(0,1), T(0,1), F(0,J,J))
            CALL JTSEED(NP, 0.0D0, 0, T(0,2))
            DO 10 I = J, K - 1
               CALL JTSEED(NP, P(I,J), PLACE(I,J), T(0,1))
               IF (I .GT. J)
     &            CALL JTMUL(NP, 1.0D0, T(0,1), F(0,J,J), F(0,I,J))
               CALL JTSEED(NP, P(I,MEANS), PLACE(I,MEANS), T(0,1))
               CALL JTMUL(NP, 1.0D0, T(0,1), F(0,I,J), T(0,2))
   10       CONTINUE
            DO 20 I = J, K - 1
               CALL JTMUL(NP, 1.0D0, F(0,I,J), T(0,2), F(0,I,K+1))
   20       CONTINUE
         ELSE
            CALL JTSEED(NP, P(J,MEANS), PLACE(J,MEANS), F(0,J,K+1))
            IF (FORM(NMIX) .EQ. 2) THEN
               CALL JTMUL(NP, 1.0D0, T(0,1), T(0,1), F(0,J,J))
            ELSE
               DO 30 I = J, K - 1
                  CALL JTSEED(NP, P(I,J), PLACE(I,J), F(0,I,J))
   30          CONTINUE
            END IF
         END IF
   50 CONTINUE
C
      CALL JTSEED(NP, P(K,MEANS), PLACE(K,MEANS), F(0,K,K+1))
      DO 70 I = 1, FORM(NFREE)
         IF (FORM(CUT) + FORM(THRU) .EQ. 0) THEN
            CALL JTSEED(NP, P(K,I), PLACE(K,I), F(0,K,I))
         ELSE
            CALL JTSEED(NP, P(K,I), PLACE(K,I), T(0,1))
            CALL JTMUL(NP, 1.0D0, T(0,1), F(0,I,K+1), F(0,K,K+1))
            CALL JTADD(NP, -GIVEN(I,POINT), T(0,1), F(0,K,K+1))
            DO 60 J = 1, I
               CALL JTMUL(NP, 1.0D0, T(0,1), F(0,I,J), F(0,K,J))
   60       CONTINUE
         END IF
   70 CONTINUE
      CALL JTSEED(NP, P(K,K), PLACE(K,K), T(0,1))
      CALL JTMUL(NP, 1.0D0, T(0,1), T(0,1), F(0,K,K))
      CALL JTSEED(NP, P(1,TERMS), PLACE(1,TERMS), F(0,1,K+2))
C
      IF (FORM(STRAY) .EQ. 1) THEN
         CALL JTSEED(NP, 0.0D0, 0, T(0,1))
         CALL JTSEED(NP, P(2,TERMS), PLACE(2,TERMS), T(0,2))
         CALL JTSEED(NP, 0.0D0, 0, T(0,3))
         CALL JTPOOL(NP, -1.0D0, T(0,1), T(0,2), T(0,3), SHARE)
         CALL JTADD(NP, 1.0D0, T(0,3), F(0,1,K+3))
         CALL JTADD(NP, 1.0D0, T(0,3), F(0,2,K+3))
         CALL JTADD(NP, 1.0D0, T(0,2), F(0,2,K+3))
      END IF
      RETURN
      END

      SUBROUTINE LKSLOP(K, FORM, VALUE, UNIT, LEAST, SHEAR, NP, F, S,
     &                  LINE, B, D, EXISTS)
C
C     Purpose: the slopes of one line or plane of the fitted covariance,
C     and their derivatives by the parameters.
C
C     Arguments
C       K, FORM, VALUE  in   as in LKFIT
C       UNIT, LEAST     in   from LKLOAD
C       SHEAR(K-1)      in   column TILT of the parameters
C       NP, F           in   from LKTRUE
C       S               in   from LKGAUS, for a single Gaussian
C       LINE            in   which, 1 to 4, as in PLSLOP
C       B(K-1)          out  the slopes, in the units of LKLOAD
C       D(79,K-1)       out  their derivatives
C       EXISTS          out  whether it does; else B and D mean nothing
C
      IMPLICIT NONE
      INTEGER K, FORM(18), NP, LINE
      LOGICAL EXISTS
      DOUBLE PRECISION VALUE(K), UNIT(K), LEAST(K), SHEAR(K-1)
      DOUBLE PRECISION F(0:NP*(NP+3)/2,K,K+3), S(0:NP*(NP+3)/2,K+1,K+1)
      DOUBLE PRECISION B(K-1), D(79,K-1)
      INTEGER NFREE, VARY, STRAY, HOLDS
      PARAMETER (NFREE = 1, VARY = 3, STRAY = 4, HOLDS = 8)
      DOUBLE PRECISION NOISE
      PARAMETER (NOISE = 1.0D-14)
      INTEGER I, J, L, NPART, PART
      DOUBLE PRECISION G(11,11,2), N(11), NORMAL(11,2), PULL(11)
      DOUBLE PRECISION ROOT(11,11), SIGMA(11,11), SPREAD(11)
      EXTERNAL BCFILL, PLSLOP
C
      EXISTS = .FALSE.
      IF (LINE .GT. 1 .AND. FORM(STRAY) + FORM(VARY) .GT. 0) RETURN
      DO 10 J = 1, FORM(NFREE)
         IF (F(0,J,J)**2 .LE. NOISE*LEAST(J)**2) RETURN
   10 CONTINUE
C
C     SIGMA is the covariance with no shear, in the data's units.
      CALL BCFILL(11*K, 0.0D0, ROOT)
      ROOT(K,K) = SQRT(F(0,K,K))*UNIT(K)
      DO 30 J = 1, K - 1
         ROOT(K,J) = F(0,K,J)*UNIT(K)
         DO 20 I = J, K - 1
            ROOT(I,J) = F(0,I,J)*UNIT(I)
            ROOT(K,J) = ROOT(K,J) + SHEAR(I)*F(0,I,J)*UNIT(K)
   20    CONTINUE
   30 CONTINUE
      DO 60 J = 1, K
         DO 50 I = 1, J
            SIGMA(I,J) = 0.0D0
            DO 40 L = 1, I
               SIGMA(I,J) = SIGMA(I,J) + ROOT(I,L)*ROOT(J,L)
   40       CONTINUE
            SIGMA(J,I) = SIGMA(I,J)
   50    CONTINUE
         SPREAD(J) = SQRT(SIGMA(J,J))
   60 CONTINUE
      IF (SIGMA(K,K) .LE. NOISE*(LEAST(K)*UNIT(K))**2)
     &   CALL BCFILL(K, 0.0D0, SIGMA(1,K))
      CALL PLSLOP(K, LINE, FORM(HOLDS), VALUE, SIGMA, SPREAD, B, NPART,
     &            NORMAL, G)
      EXISTS = NPART .GT. 0
      IF (.NOT. EXISTS) RETURN
C
C     PULL is dSIGMA times the normal.  It is formed in the sheared
C     frame, where it does not cancel.
      CALL BCFILL(79*(K - 1), 0.0D0, D)
      N(K) = 1.0D0
      DO 130 PART = 1, NPART
         DO 70 J = 1, K - 1
            N(J) = NORMAL(J,PART)*(UNIT(J)/UNIT(K)) + SHEAR(J)
   70    CONTINUE
         DO 120 L = 1, NP
            PULL(K) = F(L,K,K)
            DO 90 I = K, 1, -1
               IF (I .LT. K) PULL(I) = 0.0D0
               DO 80 J = 1, K
                  PULL(I) = PULL(I) + S(L,MIN(I,J),MAX(I,J))*N(J)
   80          CONTINUE
               IF (I .LT. K) PULL(K) = PULL(K) + SHEAR(I)*PULL(I)
   90       CONTINUE
            DO 110 I = 1, K - 1
               DO 100 J = 1, K
                  D(L,I) = D(L,I) + G(I,J,PART)*UNIT(I)*UNIT(J)*PULL(J)
  100          CONTINUE
  110       CONTINUE
  120    CONTINUE
  130 CONTINUE
      DO 140 J = 1, K - 1
         B(J) = B(J)*(UNIT(J)/UNIT(K))
  140 CONTINUE
      RETURN
      END

      SUBROUTINE LKLINE(K, FORM, VALUE, X0, ORIGIN, UNIT, SHEAR, NP, F,
     &                  PCOV, SCOV, LINE, B, D, COEF, CCOV, SCAT)
C
C     Purpose: finish a line or plane from its slopes: its intercept,
C     its scatter and all their errors, in the units of the data.
C
C     Arguments
C       K, FORM, VALUE, X0  in   as in LKFIT
C       ORIGIN, UNIT        in   from LKLOAD
C       SHEAR, NP, F        in   as in LKSLOP
C       PCOV, SCOV          in   as in LKSAND
C       LINE, B(K-1)        in   as in LKSLOP
C       D(79,K)             in out  from LKSLOP; destroyed
C       COEF(K)             out  as in LKFIT, for this line
C       CCOV(11,11,2)       out  the same
C       SCAT(3)             out  the same
C
      IMPLICIT NONE
      INTEGER K, FORM(18), NP, LINE
      DOUBLE PRECISION VALUE(K), X0, ORIGIN(K), UNIT(K), SHEAR(K-1)
      DOUBLE PRECISION F(0:NP*(NP+3)/2,K,K+3), PCOV(79,79), SCOV(79,79)
      DOUBLE PRECISION B(K-1), D(79,K), COEF(K), CCOV(11,11,2), SCAT(3)
      INTEGER NFREE, VARY, THRU
      PARAMETER (NFREE = 1, VARY = 3, THRU = 6)
      INTEGER I, J, L, NB, NQ
      DOUBLE PRECISION AWAY, GAP, GROWTH, HEIGHT, VAR
      DOUBLE PRECISION BOTH(2), C(11,11,2), CARRY(11,11), DH(79), DV(79)
      DOUBLE PRECISION WAIST(10)
      EXTERNAL BCCOPY, BCFILL, BCVOID, LKOVER, LKWIDE
C
C     The intrinsic variance is the fitted one, at X0, and that of the
C     gap between this line and the y|x line.
      AWAY = 0.0D0
      IF (FORM(VARY) .GT. 0)
     &   AWAY = 2.0D0*(X0 - ORIGIN(FORM(VARY)))/UNIT(FORM(VARY))
      GROWTH = EXP(AWAY*F(0,1,K+2))
      VAR = F(0,K,K)*GROWTH
      HEIGHT = F(0,K,K+1)
      DO 10 L = 1, NP
         DV(L) = F(L,K,K)*GROWTH + VAR*AWAY*F(L,1,K+2)
         DH(L) = F(L,K,K+1)
   10 CONTINUE
      DO 60 J = 1, K - 1
         HEIGHT = HEIGHT - (B(J) - SHEAR(J))*F(0,J,K+1)
         DO 20 L = 1, NP
            DH(L) = DH(L) - (B(J) - SHEAR(J))*F(L,J,K+1)
     &                    - D(L,J)*F(0,J,K+1)
   20    CONTINUE
         IF (LINE .EQ. 1 .OR. F(0,K,K) .LE. 0.0D0) GO TO 60
         GAP = F(0,K,J)
         DO 30 I = J, K - 1
            GAP = GAP - (B(I) - SHEAR(I))*F(0,I,J)
   30    CONTINUE
         VAR = VAR + GAP**2
         DO 50 L = 1, NP
            DV(L) = DV(L) + 2.0D0*GAP*F(L,K,J)
            DO 40 I = J, K - 1
               DV(L) = DV(L) - 2.0D0*GAP*((B(I) - SHEAR(I))*F(L,I,J)
     &                                    + D(L,I)*F(0,I,J))
   40       CONTINUE
   50    CONTINUE
   60 CONTINUE
      CALL BCVOID(3, SCAT)
      SCAT(1) = VAR*UNIT(K)**2
      IF (VAR .GT. 0.0D0) THEN
         CALL LKOVER(NP, 1, 79, DV, 79, PCOV, 1, BOTH(1))
         CALL LKOVER(NP, 1, 79, DV, 79, SCOV, 1, BOTH(2))
         SCAT(2) = 0.5D0*SQRT(MAX(BOTH(1), BOTH(2))/VAR)*UNIT(K)
         SCAT(3) = 0.5D0*SQRT(BOTH(1)/VAR)*UNIT(K)
      END IF
C
      NB = FORM(NFREE)
      NQ = NB + 1 - FORM(THRU)
      CALL BCCOPY(NP, DH, D(1,NB+1))
      CALL LKWIDE(NP, PCOV, SCOV, NB, NQ .GT. NB, D, WAIST, C)
C
C     CARRY takes the free slopes and the height to the coefficients.
      CALL BCFILL(11*K, 0.0D0, CARRY)
      CARRY(NB+1,K) = UNIT(K)
      COEF(K) = ORIGIN(K)
      IF (FORM(THRU) .EQ. 1) COEF(K) = VALUE(K)
      DO 70 J = 1, K - 1
         COEF(J) = B(J)*(UNIT(K)/UNIT(J))
         IF (J .LE. NB) CARRY(J,J) = UNIT(K)/UNIT(J)
         IF (FORM(THRU) .EQ. 1) THEN
            COEF(K) = COEF(K) - COEF(J)*VALUE(J)
            CARRY(J,K) = -CARRY(J,J)*VALUE(J)
         ELSE
            COEF(K) = COEF(K) - COEF(J)*ORIGIN(J)
            IF (J .LE. NB)
     &         CARRY(J,K) = -CARRY(J,J)*(ORIGIN(J) + WAIST(J)*UNIT(J))
         END IF
   70 CONTINUE
      IF (FORM(THRU) .EQ. 0) COEF(K) = COEF(K) + HEIGHT*UNIT(K)
      CALL LKOVER(NQ, K, 11, CARRY, 11, C(1,1,1), 11, CCOV(1,1,1))
      CALL LKOVER(NQ, K, 11, CARRY, 11, C(1,1,2), 11, CCOV(1,1,2))
      RETURN
      END

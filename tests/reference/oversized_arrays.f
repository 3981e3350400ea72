C     Fits the same rows from arrays that are larger than they need be,
C     by the routines with leading dimensions and by those without.
C     Each line of output is a name and its numbers.
      PROGRAM LARGER
      IMPLICIT NONE
      INTEGER NMAX, KMAX, LWORK
      PARAMETER (NMAX = 50, KMAX = 5, LWORK = 20000)
      INTEGER I, ISEED, J, K, L, N, HOLD(KMAX), LIMIT(NMAX)
      INTEGER PICKED(NMAX), ROWS(NMAX,2)
      DOUBLE PRECISION C(KMAX,6,2), CC(KMAX,KMAX,8), CV(KMAX,6,2)
      DOUBLE PRECISION EVAR(6,2), HIGH(NMAX), LOW(NMAX), ONES(NMAX)
      DOUBLE PRECISION PROB(NMAX), SCAT(3,4,2), V(KMAX,KMAX,NMAX)
      DOUBLE PRECISION VALUE(KMAX), WHOLE(5,2), WORK(LWORK)
      DOUBLE PRECISION Z(NMAX,KMAX)
      DOUBLE PRECISION C3(3,2), CC3(3,3,2), V3(3,3,NMAX), C4(KMAX,4,2)
      DATA HOLD /KMAX*0/, VALUE /KMAX*0.0D0/, LIMIT /NMAX*0/
      DATA ONES /NMAX*1.0D0/, LOW /NMAX*-1.0D300/, HIGH /NMAX*1.0D300/
      DATA K /3/, ISEED /-1/
C
      READ (*,*) N, ((Z(I,J), J = 1, K), I = 1, N),
     &   (((V(L,J,I), L = 1, K), J = 1, K), I = 1, N),
     &   ((ROWS(I,J), I = 1, N), J = 1, 2)
      DO 30 I = 1, N
         DO 20 J = 1, K
            DO 10 L = 1, K
               V3(L,J,I) = V(L,J,I)
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
C
      CALL PLFIT(K, NMAX, Z, V3, N, ROWS(1,2), C3, CC3, EVAR, WORK)
      WRITE (*,*) 'PLFIT ', (C3(J,2), J = 1, K), CC3(2,3,2)
      CALL PLFITX(K, N, Z, NMAX, V, KMAX, ONES, HOLD, VALUE, N,
     &            ROWS(1,2), C, CC, KMAX, EVAR, WORK)
      WRITE (*,*) 'PLFITX ', (C(J,4,1), J = 1, K), CC(2,3,4)
      CALL PLREPX(2, 2, ROWS, NMAX, ISEED, K, N, Z, NMAX, V, KMAX, ONES,
     &            HOLD, VALUE, C, CV, KMAX, EVAR, PICKED, WORK)
      WRITE (*,*) 'PLREPX ', (C(J,4,2), J = 1, K), CV(2,4,2)
      CALL MLFITX(K, N, Z, NMAX, V, KMAX, LIMIT, ONES, LOW, HIGH,
     &            .FALSE., .FALSE., 0.0D0, HOLD, VALUE, N, ROWS(1,2),
     &            C, CC, KMAX, SCAT, WHOLE, PROB, WORK, LWORK)
      WRITE (*,*) 'MLFITX ', (C(J,4,1), J = 1, K), CC(2,3,7)
      CALL MLREPX(2, 2, ROWS, NMAX, ISEED, K, N, Z, NMAX, V, KMAX,
     &            LIMIT, ONES, LOW, HIGH, .FALSE., .FALSE., 0.0D0, HOLD,
     &            VALUE, C4, CV, KMAX, SCAT, WHOLE, PICKED, WORK, LWORK)
      WRITE (*,*) 'MLREPX ', (C4(J,1,2), J = 1, K), WHOLE(1,2)
      CALL MLFITX(K, N, Z, NMAX, V, KMAX, LIMIT, ONES, LOW, HIGH,
     &            .FALSE., .FALSE., 0.0D0, HOLD, VALUE, N, ROWS(1,2),
     &            C, CC, KMAX, SCAT, WHOLE, PROB, WORK, 100)
      WRITE (*,*) 'SHORT ', C(1,1,1)
      END

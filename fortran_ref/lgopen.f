      SUBROUTINE LGOPEN(PASS, UNIT, OUTFIL, OVERWR, CREATE, IOS)
C
C     Purpose: open the file for a report, which LGSHUT closes. Fortran
C     77 cannot rename a file, so a report is written twice: first to a
C     draft beside the output file, and only if that fits, in earnest.
C
C     Arguments
C       PASS    in   1 for the draft, 2 for the report
C       UNIT    in   the unit to open
C       OUTFIL  in   the output file
C       OVERWR  in   whether an earlier report may be replaced
C       CREATE  out  whether this call made the file
C       IOS     out  0 if the file is open
C
      IMPLICIT NONE
      INTEGER PASS, UNIT, IOS
      CHARACTER*(*) OUTFIL
      LOGICAL OVERWR, CREATE
      CHARACTER*4101 NAME
      INTEGER LGLAST
      EXTERNAL LGLAST
C
      NAME = OUTFIL
      IF (PASS .EQ. 1) NAME(LGLAST(NAME)+1:) = '.part'
      OPEN (UNIT, FILE=NAME, STATUS='NEW', IOSTAT=IOS)
      CREATE = IOS .EQ. 0
      IF (CREATE) RETURN
      IF (PASS .EQ. 1) THEN
         OPEN (UNIT, STATUS='SCRATCH', IOSTAT=IOS)
      ELSE IF (OVERWR) THEN
         OPEN (UNIT, FILE=NAME, STATUS='UNKNOWN', IOSTAT=IOS)
      END IF
      END

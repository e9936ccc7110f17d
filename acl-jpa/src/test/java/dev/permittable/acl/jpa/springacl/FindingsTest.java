package dev.permittable.acl.jpa.springacl;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.jpa.ImportFinding.Kind.AUDITING;
import static dev.permittable.acl.jpa.ImportFinding.Kind.AUTHORITY_ORDER;
import static dev.permittable.acl.jpa.ImportFinding.Kind.DEFAULTS;
import static dev.permittable.acl.jpa.ImportFinding.Kind.ENTRY_ORDER;
import static dev.permittable.acl.jpa.ImportFinding.Kind.MISSING_ENTITY;
import static dev.permittable.acl.jpa.ImportFinding.Kind.ROUTE_NOT_CLOSED;
import static dev.permittable.acl.jpa.ImportFinding.Kind.ROUTE_NOT_INHERITED;
import static dev.permittable.acl.jpa.ImportFinding.Kind.SECOND_LIST;
import static dev.permittable.acl.jpa.ImportFinding.Kind.UNKNOWN_CLASS;
import static dev.permittable.acl.jpa.ImportFinding.Kind.UNKNOWN_SID;
import static dev.permittable.acl.jpa.ImportFinding.Kind.UNMAPPED_OWNER;
import static dev.permittable.acl.jpa.springacl.Office.MANAGE;
import static dev.permittable.acl.jpa.springacl.Office.READ;
import static dev.permittable.acl.jpa.springacl.Office.WRITE;
import static dev.permittable.acl.jpa.springacl.Office.identity;
import static dev.permittable.acl.jpa.springacl.SpringAcl.add;
import static dev.permittable.acl.jpa.springacl.SpringAcl.authority;
import static dev.permittable.acl.jpa.springacl.SpringAcl.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.springacl.Office.Account;
import dev.permittable.acl.jpa.springacl.Office.Archive;
import dev.permittable.acl.jpa.springacl.Office.Folder;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.Test;
import org.springframework.security.acls.domain.ObjectIdentityImpl;
import org.springframework.security.acls.model.AuditableAcl;
import org.springframework.security.acls.model.MutableAcl;

/** What the import makes of the data that years of use leave behind. */
class FindingsTest extends ImportContract {
  @Entity(name = "Notice")
  @SQLRestriction("hidden = 0")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Notice {
    @Id long id;
    int hidden;
  }

  @Entity(name = "Remark")
  @Permittable(parent = "folder", masks = @Mask(route = "remarks#read"))
  static class Remark {
    @Id long id;
    @ManyToOne Folder folder;
  }

  @Override
  protected Setup setup() {
    return Office.setup(Notice.class, Remark.class);
  }

  @Test
  void listsWithoutAnEntity() {
    Folder folder = unit.persist(new Folder(1, null));
    spring.create(
        new ObjectIdentityImpl("com.example.OldFolder", 1L),
        "ann",
        list -> add(list, 1, user("bob"), true));
    spring.create(new ObjectIdentityImpl(Folder.class, 2L), "ann", list -> {});
    spring.create(new ObjectIdentityImpl(Archive.class, 1L), "ann", list -> {});
    assertThat(run(Office.mapping()).written()).isZero();
    assertFound(
        tuple(UNKNOWN_CLASS, false), tuple(MISSING_ENTITY, false), tuple(MISSING_ENTITY, false));
    run(Office.mapping().type("com.example.OldFolder", Folder.class));
    assertThat(can(bob, READ, folder)).isTrue();
  }

  @Test
  void ofTwoListsTheOneOfTheEntitysOwnClassIsTaken() {
    Folder archive = unit.persist(new Archive(1, null));
    spring.create(
        new ObjectIdentityImpl(Folder.class, 1L), "ann", list -> add(list, 1, user("bob"), true));
    spring.create(identity(archive), "ann", list -> add(list, 2, user("bob"), true));
    Maintenance.of(unit.factory()).batchSize(1).importSpringAcl(Office.mapping(), findings::add);
    assertFound(tuple(SECOND_LIST, true));
    assertThat(can(bob, READ, archive)).isFalse();
    assertThat(can(bob, WRITE, archive)).isTrue();
  }

  @Test
  void sidsThatNameNobody() {
    unit.persist(new Account("twin"));
    unit.persist(new Account("twin"));
    Account cleo = unit.persist(new Account("cleo"));
    unit.run(
        em -> {
          Acl.of(em).roles().create("retired");
          Acl.of(em).roles().delete("retired");
        });
    Folder folder =
        folder(
            1,
            list -> {
              Stream.of(user("CLEO"), user("twin"), authority("ROLE_retired"), authority("ROLE_"))
                  .forEach(sid -> add(list, 1, sid, true));
              add(list, 2, user("x\n' or ''='"), false);
            });
    assertThat(run(Office.mapping()).written()).isOne();
    assertThat(findings).extracting(ImportFinding::kind).hasSize(5).containsOnly(UNKNOWN_SID);
    assertThat(findings)
        .filteredOn(ImportFinding::mayAllowMore)
        .singleElement()
        .asString()
        .contains(
            "files#write: the principal \"x\\u000a' or ''='\" stands for no subject, so its denial is left out");
    assertThat(can(cleo, READ, folder)).isFalse();
  }

  @Test
  void aCombinedMaskCountsOnlyUnderTheBitwiseStrategy() {
    Folder folder = folder(1, list -> add(list, 1 | 2 | 8, user("bob"), true));
    run(Office.mapping());
    assertThat(findings).singleElement().asString().contains("mask 11", "bitwise()");
    assertThat(can(bob, READ, folder)).isFalse();
    findings.clear();
    run(Office.mapping().bitwise());
    assertThat(findings)
        .singleElement()
        .asString()
        .startsWith("UNMAPPED_PERMISSION")
        .contains("mask 8");
    assertThat(List.of(READ, WRITE)).allMatch(route -> can(bob, route, folder));
  }

  @Test
  void entriesThatContradictEachOther() {
    Folder folder =
        folder(
            1,
            list -> {
              add(list, 1, user("bob"), true);
              add(list, 1, user("bob"), false);
              add(list, 2, authority("staff"), false);
              add(list, 2, authority("ROLE_staff"), true);
              ((AuditableAcl) list).updateAuditing(0, true, false);
            });
    run(Office.mapping());
    assertFound(tuple(ENTRY_ORDER, false), tuple(AUTHORITY_ORDER, false), tuple(AUDITING, false));
    assertThat(can(bob, READ, folder)).isTrue();
    assertThat(can(Subject.role("staff"), WRITE, folder)).isFalse();
  }

  @Test
  void aMaskThatAllowsIsReportedAndAPrivateListStaysPrivate() {
    List<Notice> notices = new ArrayList<>();
    for (int id = 0; id < 3; id++) {
      Notice notice = new Notice();
      notice.id = id;
      notice.hidden = id / 2;
      notices.add(unit.persist(notice));
      spring.create(
          new ObjectIdentityImpl(Notice.class, notice.id),
          "ann",
          list -> list.setEntriesInheriting(notice.id == 0));
    }
    run(Office.mapping());
    assertFound(
        tuple(DEFAULTS, true),
        tuple(UNMAPPED_OWNER, false),
        tuple(UNMAPPED_OWNER, false),
        tuple(MISSING_ENTITY, true));
    assertThat(notices).map(notice -> can(bob, READ, notice)).containsExactly(true, false, false);
  }

  @Test
  void routesThatOnlyOneOfParentAndChildDeclares() {
    Folder folder = unit.persist(new Folder(1, null));
    MutableAcl above =
        spring.create(identity(folder), "ann", list -> add(list, 1, user("bob"), true));
    for (long id = 0; id < 2; id++) {
      Remark remark = new Remark();
      remark.id = id;
      remark.folder = folder;
      spring.create(
          new ObjectIdentityImpl(Remark.class, unit.persist(remark).id),
          "ann",
          list -> {
            list.setParent(above);
            list.setEntriesInheriting(remark.id == 0);
          });
    }
    run(Office.mapping().permission(1, "remarks#read").owners());
    assertThat(findings)
        .extracting(ImportFinding::kind, ImportFinding::entity, ImportFinding::route)
        .containsExactly(
            tuple(ROUTE_NOT_INHERITED, new EntityRef("Remark", "0"), "remarks#read"),
            tuple(ROUTE_NOT_CLOSED, new EntityRef("Remark", "1"), WRITE));
  }

  @Test
  void ownershipAloneIsNotInherited() {
    Folder parent = unit.persist(new Folder(1, null));
    Folder child = unit.persist(new Folder(2, parent));
    MutableAcl above = spring.create(identity(parent), "ann", list -> {});
    spring.create(identity(child), "bob", list -> list.setParent(above));
    run(Office.mapping());
    assertThat(findings).isEmpty();
    assertThat(can(bob, MANAGE, child)).isTrue();
    assertThat(can(ann, MANAGE, child)).isFalse();
  }

  private void assertFound(Tuple... kindsAndWhetherTheyAllowMore) {
    assertThat(findings)
        .extracting(ImportFinding::kind, ImportFinding::mayAllowMore)
        .containsExactlyInAnyOrder(kindsAndWhetherTheyAllowMore);
  }
}

package dev.permittable.acl.jpa.springacl;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.SpringAclMapping;
import dev.permittable.acl.jpa.springacl.Office.Account;
import dev.permittable.acl.jpa.springacl.Office.Folder;
import dev.permittable.acl.jpa.support.Contract;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.security.acls.model.MutableAcl;

/** Spring's tables with numbers for ids, and the accounts of Ann, who owns every list, and Bob. */
abstract class ImportContract extends Contract {
  final List<ImportFinding> findings = new ArrayList<>();
  SpringAcl spring;
  Account ann;
  Account bob;

  @BeforeEach
  void startSpring() {
    findings.clear();
    spring = new SpringAcl(database, false);
    ann = unit.persist(new Account("ann"));
    bob = unit.persist(new Account("bob"));
  }

  @AfterEach
  void stopSpring() {
    spring.close();
  }

  Folder folder(long id, Consumer<MutableAcl> edit) {
    Folder folder = unit.persist(new Folder(id, null));
    spring.create(Office.identity(folder), "ann", edit);
    return folder;
  }

  Maintenance.Progress run(SpringAclMapping mapping) {
    return Maintenance.of(unit.factory()).importSpringAcl(mapping, findings::add);
  }

  boolean can(Object who, String route, Object entity) {
    return unit.call(em -> Acl.of(em).as(who).can(route, entity));
  }
}

package dev.permittable.acl.jpa.springacl;

import static dev.permittable.acl.Access.DENY;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.SpringAclMapping;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.security.acls.domain.ObjectIdentityImpl;
import org.springframework.security.acls.model.ObjectIdentity;

/** An application that has used Spring Security ACL, and has just been annotated. */
final class Office {
  static final String READ = "files#read";
  static final String WRITE = "files#write";
  static final String MANAGE = "acl#manage";

  private Office() {}

  @Entity(name = "Account")
  @Permitted
  static class Account {
    @Id @GeneratedValue Long id;
    String username;

    Account() {}

    Account(String username) {
      this.username = username;
    }
  }

  @Entity(name = "Folder")
  @Permittable(
      parent = "parent",
      masks = {@Mask(route = {READ, MANAGE}), @Mask(route = WRITE, everyone = DENY)})
  static class Folder {
    @Id long id;

    @ManyToOne(fetch = LAZY)
    Folder parent;

    Folder() {}

    Folder(long id, Folder parent) {
      this.id = id;
      this.parent = parent;
    }
  }

  @Entity(name = "Archive")
  static class Archive extends Folder {
    Archive() {}

    Archive(long id, Folder parent) {
      super(id, parent);
    }
  }

  @Entity(name = "Paper")
  @Permittable(
      parent = "folder",
      seed = false,
      masks = {@Mask(route = READ, everyone = DENY), @Mask(route = {WRITE, MANAGE})})
  static class Paper {
    @Id UUID id;

    @ManyToOne(fetch = LAZY)
    Folder folder;

    Paper() {}

    Paper(UUID id, Folder folder) {
      this.id = id;
      this.folder = folder;
    }
  }

  static Setup setup(Class<?>... more) {
    return Setup.of(
        Stream.concat(
                Stream.of(Account.class, Folder.class, Archive.class, Paper.class), Stream.of(more))
            .toArray(Class<?>[]::new));
  }

  static ObjectIdentity identity(Object entity) {
    Serializable id = entity instanceof Paper paper ? paper.id : ((Folder) entity).id;
    return new ObjectIdentityImpl(entity.getClass(), id);
  }

  /** As the manual shows it. */
  static SpringAclMapping mapping() {
    SpringAclMapping mapping =
        SpringAclMapping.create()
            .permission(1, "files#read") // BasePermission.READ
            .permission(2, "files#write")
            .principals(Account.class, "username")
            .authorities(name -> Subject.role(name.replaceFirst("^ROLE_", "")));
    return mapping;
  }

  /** Leaves an entry as an earlier mask would have seeded it. */
  static void seed(Database database, Folder folder, String subject, String route, boolean allows) {
    database.execute(
        "delete from acl_permission where entity_type = 'Folder' and entity_id = '%d' and subject = '%s' and route = '%s'"
            .formatted(folder.id, subject, route));
    database.execute(
        ("insert into acl_permission (entity_id, entity_type, subject, route, access, seeded, tenant, created_at, updated_at)"
                + " values ('%d', 'Folder', '%s', '%s', %d, true, '', current_timestamp, current_timestamp)")
            .formatted(folder.id, subject, route, allows ? 1 : -1));
  }
}

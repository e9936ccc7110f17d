package dev.permittable.acl.jpa.springacl;

import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.cache.support.NoOpCache;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.security.acls.domain.AclAuthorizationStrategy;
import org.springframework.security.acls.domain.DefaultPermissionFactory;
import org.springframework.security.acls.domain.DefaultPermissionGrantingStrategy;
import org.springframework.security.acls.domain.GrantedAuthoritySid;
import org.springframework.security.acls.domain.PrincipalSid;
import org.springframework.security.acls.domain.SpringCacheBasedAclCache;
import org.springframework.security.acls.jdbc.BasicLookupStrategy;
import org.springframework.security.acls.jdbc.JdbcMutableAclService;
import org.springframework.security.acls.model.AccessControlEntry;
import org.springframework.security.acls.model.MutableAcl;
import org.springframework.security.acls.model.NotFoundException;
import org.springframework.security.acls.model.ObjectIdentity;
import org.springframework.security.acls.model.Permission;
import org.springframework.security.acls.model.Sid;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.support.TransactionTemplate;

/** The real Spring Security ACL, on the tables that its own scripts make. */
final class SpringAcl implements AutoCloseable {
  private final Database database;
  private final SingleConnectionDataSource source;
  private final JdbcMutableAclService service;

  /**
   * @param textIds whether ids may be other than numbers; H2 then keeps them as text too
   */
  SpringAcl(Database database, boolean textIds) {
    this(database, textIds, false);
  }

  /** With {@code bitwise}, under the strategy that the Javadoc of the default one suggests. */
  SpringAcl(Database database, boolean textIds, boolean bitwise) {
    this.database = database;
    Engine engine = database.engine();
    source = new SingleConnectionDataSource(database.url(), true);
    if (database.tables().stream().noneMatch("acl_sid"::equalsIgnoreCase)) {
      String form =
          switch (engine) {
            case H2 -> textIds ? "WithAclClassIdType" : "";
            case POSTGRESQL -> "Postgres";
            case MARIADB, MYSQL -> "MySQL";
          };
      new ResourceDatabasePopulator(new ClassPathResource("createAclSchema" + form + ".sql"))
          .execute(source);
      if (textIds && engine.isMySqlFamily()) {
        database.execute("alter table acl_class add class_id_type varchar(100)");
      }
    }
    AclAuthorizationStrategy anyChange = (acl, change) -> {};
    var granting =
        new DefaultPermissionGrantingStrategy((granted, entry) -> {}) {
          @Override
          protected boolean isGranted(AccessControlEntry entry, Permission asked) {
            return (bitwise && entry.isGranting())
                ? (entry.getPermission().getMask() & asked.getMask()) != 0
                : super.isGranted(entry, asked);
          }
        };
    var cache = new SpringCacheBasedAclCache(new NoOpCache("acl"), granting, anyChange);
    BasicLookupStrategy lookup = new BasicLookupStrategy(source, cache, anyChange, granting);
    service = new JdbcMutableAclService(source, lookup, cache);
    lookup.setAclClassIdSupported(textIds);
    service.setAclClassIdSupported(textIds);
    service.setClassIdentityQuery("select max(id) from acl_class");
    service.setSidIdentityQuery("select max(id) from acl_sid");
  }

  static Sid user(String name) {
    return new PrincipalSid(name);
  }

  static Sid authority(String name) {
    return new GrantedAuthoritySid(name);
  }

  static Permission permission(int mask) {
    return new DefaultPermissionFactory().buildFromMask(mask);
  }

  static void add(MutableAcl list, int mask, Sid sid, boolean grants) {
    list.insertAce(list.getEntries().size(), permission(mask), sid, grants);
  }

  /** Creates the object's list, which the signed-in user owns. */
  MutableAcl create(ObjectIdentity object, String signedIn, Consumer<MutableAcl> edit) {
    SecurityContextHolder.getContext()
        .setAuthentication(new TestingAuthenticationToken(signedIn, "", "ROLE_USER"));
    try {
      return new TransactionTemplate(new DataSourceTransactionManager(source))
          .execute(
              status -> {
                MutableAcl list = service.createAcl(object);
                edit.accept(list);
                return service.updateAcl(list);
              });
    } finally {
      SecurityContextHolder.clearContext();
    }
  }

  /** What {@code AclPermissionEvaluator} answers. */
  static boolean grants(MutableAcl list, int mask, List<Sid> sids) {
    try {
      return list != null && list.isGranted(List.of(permission(mask)), sids, false);
    } catch (NotFoundException noEntry) {
      return false;
    }
  }

  /** Every row of the four tables. */
  List<String> rows() {
    return Stream.of(
            "concat(id, ' ', class) from acl_class",
            "concat(id, ' ', sid, principal) from acl_sid",
            "concat(id, ' ', object_id_identity, ' ', owner_sid, entries_inheriting, coalesce(parent_object, 0)) from acl_object_identity",
            "concat(id, ' ', ace_order, ' ', sid, ' ', mask, granting) from acl_entry")
        .flatMap(rows -> database.column("select " + rows + " order by id").stream())
        .toList();
  }

  @Override
  public void close() {
    source.destroy();
  }
}

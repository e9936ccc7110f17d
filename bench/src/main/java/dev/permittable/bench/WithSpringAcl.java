package dev.permittable.bench;

import dev.permittable.bench.Entities.Article;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.security.acls.domain.AclAuthorizationStrategy;
import org.springframework.security.acls.domain.BasePermission;
import org.springframework.security.acls.domain.DefaultPermissionGrantingStrategy;
import org.springframework.security.acls.domain.GrantedAuthoritySid;
import org.springframework.security.acls.domain.ObjectIdentityImpl;
import org.springframework.security.acls.domain.PrincipalSid;
import org.springframework.security.acls.domain.SpringCacheBasedAclCache;
import org.springframework.security.acls.jdbc.BasicLookupStrategy;
import org.springframework.security.acls.jdbc.JdbcMutableAclService;
import org.springframework.security.acls.model.Acl;
import org.springframework.security.acls.model.MutableAcl;
import org.springframework.security.acls.model.ObjectIdentity;
import org.springframework.security.acls.model.Permission;
import org.springframework.security.acls.model.Sid;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Spring Security ACL at its best: batched look-ups, an early stop, an in-memory cache, and the
 * user's roles already at hand, as they are in an authentication.
 */
final class WithSpringAcl implements Contender.Stored {
  private static final int LARGEST_BATCH = 400;
  private static final Map<String, List<Permission>> MASKS =
      Map.of(
          Entities.SHOW,
          List.of(BasePermission.READ),
          Entities.EDIT,
          List.of(BasePermission.WRITE),
          Entities.DESTROY,
          List.of(BasePermission.DELETE));

  private final DelegatingDataSource dataSource = new DelegatingDataSource();
  private final SpringCacheBasedAclCache cache;
  private final JdbcMutableAclService service;
  private final List<Sid> sids = new ArrayList<>(List.of(new PrincipalSid("User:" + Data.ME)));
  private final Sid everyone = new GrantedAuthoritySid(SpringTables.EVERYONE);
  private boolean keepsCache;
  private @Nullable Session session;

  WithSpringAcl(Target target) {
    AclAuthorizationStrategy anyChange = (acl, change) -> {};
    var granting = new DefaultPermissionGrantingStrategy((granted, entry) -> {});
    cache = new SpringCacheBasedAclCache(new ConcurrentMapCache("acl"), granting, anyChange);
    BasicLookupStrategy lookup = new BasicLookupStrategy(dataSource, cache, anyChange, granting);
    service = new JdbcMutableAclService(dataSource, lookup, cache);
    // Without the class_id_type column, Spring throws and catches an exception for each row.
    lookup.setAclClassIdSupported(true);
    service.setAclClassIdSupported(true);
    service.setSidIdentityQuery(
        target.pick("select max(id) from acl_sid", "select lastval()", "select last_insert_id()"));
    Data.MY_ROLES.forEach(role -> sids.add(new GrantedAuthoritySid("role:" + role)));
    sids.add(everyone);
  }

  /** Lets the cache outlive transactions, as it does in production. */
  WithSpringAcl keepingCache() {
    keepsCache = true;
    return this;
  }

  @Override
  public void begin(Session current) {
    session = current;
    dataSource.setTargetDataSource(
        new SingleConnectionDataSource(current.<Connection>doReturningWork(open -> open), true));
    if (!keepsCache) {
      cache.clearCache();
    }
  }

  @Override
  public boolean can(String route, Article article) {
    return granted(service.readAclById(identity(article.id), sids), route);
  }

  @Override
  public List<Boolean> canEach(List<Article> articles) {
    Map<ObjectIdentity, Acl> acls = read(articles.stream().map(article -> article.id).toList());
    List<Boolean> answers = new ArrayList<>();
    articles.forEach(
        article ->
            Entities.ROUTES.forEach(
                route -> answers.add(granted(acls.get(identity(article.id)), route))));
    return answers;
  }

  /** Reads ids newest first, in growing batches, and loads just the articles of the page. */
  @Override
  public List<Long> newest(String route) {
    Session current = Objects.requireNonNull(session);
    List<Long> page = new ArrayList<>();
    long before = Long.MAX_VALUE;
    for (int batch = Data.PAGE + 5;
        page.size() < Data.PAGE && before > 1;
        batch = Math.min(2 * batch, LARGEST_BATCH)) {
      // An article's id is also its place in time.
      List<Long> ids =
          current
              .createSelectionQuery(
                  "select id from Article where published < :before and id > 0 order by published desc",
                  Long.class)
              .setParameter("before", before)
              .setMaxResults(batch)
              .getResultList();
      Map<ObjectIdentity, Acl> acls = read(ids);
      ids.stream()
          .filter(id -> granted(acls.get(identity(id)), route))
          .limit(Data.PAGE - page.size())
          .forEach(page::add);
      before = ids.get(ids.size() - 1);
    }
    return current
        .createSelectionQuery(
            "from Article where id in :ids order by published desc", Article.class)
        .setParameter("ids", page)
        .getResultList()
        .stream()
        .map(Article::published)
        .toList();
  }

  @Override
  public void seed(int articles) {
    SecurityContextHolder.getContext()
        .setAuthentication(new TestingAuthenticationToken("User:" + Data.ME, ""));
    TransactionSynchronizationManager.initSynchronization();
    try {
      for (long id : Contender.persistPlain(Objects.requireNonNull(session), articles)) {
        MutableAcl acl = service.createAcl(new ObjectIdentityImpl("Plain", id));
        acl.insertAce(0, BasePermission.READ, everyone, true);
        for (Permission permission : List.of(BasePermission.WRITE, BasePermission.DELETE)) {
          acl.insertAce(0, permission, everyone, false);
          acl.insertAce(0, permission, new GrantedAuthoritySid("role:r0"), true);
        }
        service.updateAcl(acl);
      }
    } finally {
      TransactionSynchronizationManager.clearSynchronization();
      TransactionSynchronizationManager.unbindResourceIfPossible(dataSource);
    }
  }

  private Map<ObjectIdentity, Acl> read(List<Long> ids) {
    return service.readAclsById(ids.stream().map(WithSpringAcl::identity).toList(), sids);
  }

  private static ObjectIdentity identity(long id) {
    return new ObjectIdentityImpl("Article", id);
  }

  private boolean granted(@Nullable Acl acl, String route) {
    return Objects.requireNonNull(acl)
        .isGranted(Objects.requireNonNull(MASKS.get(route)), sids, false);
  }
}

package dev.permittable.acl.spring.repository.archive;

import static dev.permittable.acl.Access.ALLOW;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.data.Unrestricted;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Primary;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.data.repository.query.Param;
import org.springframework.data.rest.core.annotation.RestResource;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.annotation.Transactional;

/** An application whose repositories were written before it had permissions. */
@SpringBootConfiguration
@EnableAutoConfiguration
@EnableJpaRepositories(
    considerNestedRepositories = true,
    includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*Archive\\$.*"))
public class Archive {
  @Entity(name = "Clerk")
  @Permitted
  public static class Clerk {
    @Id public Long id;
    public String username;
  }

  @Entity(name = "Box")
  public static class Box {
    @Id public Long id;

    @OneToMany(mappedBy = "box")
    public List<Article> articles = new ArrayList<>();

    @ManyToOne public Article top;

    public Long getId() {
      return id;
    }
  }

  public enum Status {
    DRAFT,
    PUBLISHED
  }

  @Entity(name = "Article")
  @Permittable(
      masks = {
        @Mask(route = "articles#show", everyone = ALLOW),
        @Mask(route = "articles#edit", owner = "author")
      })
  @NamedQuery(
      name = "Article.longerThan",
      query = "select a from Article a where a.words > ?1 order by a.id")
  @NamedNativeQuery(name = "Article.rawTitles", query = "select title from article")
  public static class Article {
    @Id public Long id;
    public String title;
    public String slug;
    public int words;
    public Status status = Status.DRAFT;

    @ManyToOne(fetch = FetchType.LAZY)
    public Clerk author;

    @ManyToOne public Box box;

    @ManyToOne public Article source;

    public Long getId() {
      return id;
    }

    public String getTitle() {
      return title;
    }

    public Box getBox() {
      return box;
    }

    public Article getSource() {
      return source;
    }
  }

  public interface Titled {
    String getTitle();
  }

  public record Summary(Long id, String title) {}

  public interface Clerks extends JpaRepository<Clerk, Long> {}

  public interface Boxes extends JpaRepository<Box, Long> {}

  @Primary
  @Restricted("articles#show")
  public interface Articles extends JpaRepository<Article, Long> {
    Page<Article> findByTitleContaining(String text, Pageable page);

    @Restricted("articles#edit")
    List<Article> findByStatus(Status status);

    @Unrestricted
    boolean existsBySlug(String slug);
  }

  @Unrestricted
  public interface Tally {
    long tally();
  }

  public static class TallyImpl implements Tally {
    @PersistenceContext EntityManager em;

    @Override
    public long tally() {
      return em.createQuery("select count(*) from Article", Long.class).getSingleResult();
    }
  }

  @Restricted("articles#show")
  @RestResource(exported = false)
  public interface Searches
      extends org.springframework.data.repository.Repository<Article, Long>,
          JpaSpecificationExecutor<Article>,
          QuerydslPredicateExecutor<Article>,
          Tally {
    List<Article> findAll();

    Slice<Article> findByWordsGreaterThan(int words, Pageable page);

    Window<Article> findTop2ByOrderByWordsAsc(ScrollPosition position);

    Window<Article> findTop2ByOrderBySourceTitle(ScrollPosition position);

    Window<Article> findTop2By(ScrollPosition position, Sort sort);

    Window<Article> findBy(ScrollPosition position, Pageable page);

    @Unrestricted
    Window<Article> findTop2ByIdGreaterThan(long id, ScrollPosition position, Sort sort);

    Stream<Article> streamByOrderById();

    <T> List<T> findByOrderById(Class<T> projection);

    List<Article> findBySourceId(long id);

    List<Article> findBySourceIsNullOrderById();

    List<Article> findBySourceTitleOrTitle(String source, String own);

    long countByWordsLessThan(int words);

    boolean existsByTitle(String title);

    @Transactional
    long deleteByWordsGreaterThan(int words);

    @Query("select a from #{#entityName} a where a.title like %:text% and a.words >= :#{#least}")
    Page<Article> search(@Param("text") String text, @Param("least") int least, Pageable page);

    @Query(
        value = "select a from Article a left join fetch a.author",
        countQuery = "select count(a) from Article a")
    Page<Article> withAuthors(Pageable page);

    @Query("select a.title as title from Article a order by a.id")
    List<Titled> titles();

    @Modifying
    @Transactional
    @Query("update Article a set a.words = 0 where a.id in ?1")
    int empty(List<Long> ids);

    Page<Article> longerThan(int words, Pageable page);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    @EntityGraph(attributePaths = "author")
    @Transactional
    Optional<Article> findById(Long id);

    @EntityGraph(attributePaths = "author")
    List<Article> findByBoxIdOrderById(long box);

    @Unrestricted
    List<String> rawTitles();

    @Unrestricted
    @Query(value = "select count(*) from article", nativeQuery = true)
    long rawCount();

    default List<Article> everything() {
      return findAll();
    }

    @Restricted("articles#edit")
    default List<Article> editable() {
      return everything();
    }

    @Unrestricted
    default List<Article> reallyEverything() {
      return findAll();
    }
  }

  /** Only one method is restricted. */
  @RestResource(exported = false)
  public interface Mostly extends org.springframework.data.repository.Repository<Article, Long> {
    long count();

    @Restricted("articles#edit")
    long countByWordsGreaterThan(int words);
  }

  @Bean
  @ConditionalOnWebApplication
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.csrf(AbstractHttpConfigurer::disable).build();
  }

  static ConfigurableApplicationContext start(String... settings) {
    Stream<String> base =
        Stream.of(
            "spring.config.name=none",
            "server.port=0",
            "server.address=127.0.0.1",
            "spring.liquibase.enabled=false",
            "spring.main.banner-mode=off",
            "logging.level.root=warn");
    return new SpringApplicationBuilder(Archive.class)
        .run(
            Stream.concat(base, Stream.of(settings))
                .map(setting -> "--" + setting)
                .toArray(String[]::new));
  }
}

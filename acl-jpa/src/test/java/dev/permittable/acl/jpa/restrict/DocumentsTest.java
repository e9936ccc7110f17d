package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.Access.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Pages, paths, embeddables and locks on the plainest of mappings. Of six docs, the sixth may be
 * hidden.
 */
class DocumentsTest extends InTransaction {
  private static final String READ = "docs#read";

  @Entity(name = "Doc")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Doc {
    @Id Long id;
    String title;

    @Column(unique = true)
    String slug;

    @jakarta.persistence.Version int version;

    @ManyToOne(fetch = FetchType.LAZY)
    Doc parent;

    @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL)
    Set<Doc> children = new HashSet<>();

    @ElementCollection List<String> tags = new ArrayList<>();

    List<String> tags() {
      return tags;
    }

    @Override
    public String toString() {
      return "#" + id;
    }
  }

  @Embeddable
  static class Link {
    Integer page = 1;

    @ManyToOne(fetch = FetchType.LAZY)
    Doc target;
  }

  @Entity(name = "Note")
  static class Note {
    @Id Long id;
    String text;

    @ManyToOne(fetch = FetchType.LAZY)
    Doc doc;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "slug", referencedColumnName = "slug")
    Doc named;

    @Embedded Link link = new Link();
  }

  @Entity(name = "Folder")
  static class Folder {
    @Id Long id = 1L;
    @jakarta.persistence.Version int version;
    @ManyToOne Doc eager;
    @ElementCollection List<Link> links = new ArrayList<>();
  }

  private EntityManager view;

  @Override
  protected Setup setup() {
    return Setup.of(Doc.class, Note.class, Folder.class);
  }

  /**
   * Each doc has three tags and the next one for its parent. Note 1 is on doc 1, 6 on doc 6 and 7
   * on none.
   */
  @BeforeEach
  void write() {
    Doc parent = null;
    for (long id = 6; id >= 1; id--) {
      Doc doc = new Doc();
      doc.id = id;
      doc.title = doc.slug = "d" + id;
      doc.parent = parent;
      doc.tags.addAll(List.of("a", "b", "c"));
      parent = save(doc);
    }
    for (long id : List.of(1L, 6L, 7L)) {
      Note note = new Note();
      note.id = id;
      note.doc = note.named = note.link.target = em.find(Doc.class, id);
      save(note);
    }
    save(new Folder()).eager = em.find(Doc.class, 6L);
    commit();
    view = acl.anonymous().restrict(Doc.class, READ);
  }

  private void hideTheLast() {
    acl.on(em.find(Doc.class, 6L)).deny(READ);
    commit();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "left join fetch d.tags left join d.parent p order by p.title nulls last, d.id | false",
        "left join fetch d.tags order by d | false",
        "left join d.parent p order by p.title nulls last, d.id | true",
        "order by d | true"
      })
  void aPageIsFullAndItsCollectionsAreWhole(String rest, boolean byGraph) {
    TypedQuery<Doc> query =
        view.createQuery("select d from Doc d " + rest, Doc.class).setMaxResults(4);
    List<Doc> page = new ArrayList<>();
    List<String> sent =
        unit.statements(
            () -> page.addAll((byGraph ? fetching(query, "tags") : query).getResultList()));

    assertThat(page)
        .hasToString("[#1, #2, #3, #4]")
        .allMatch(doc -> Hibernate.isInitialized(doc.tags()));
    assertThat(page)
        .allSatisfy(doc -> assertThat(doc.tags()).containsExactlyInAnyOrder("a", "b", "c"));
    // Hibernate 7.4 leaves the paging to the database, and so does the view.
    assertThat(sent.get(sent.size() - 1).contains(" from (select d1_0."))
        .isEqualTo(!Version.getVersionString().startsWith("6."));
    page.forEach(doc -> doc.tags().add("d"));
    commit();
    assertThat(text(em.createQuery("select count(t) from Doc d join d.tags t"))).isEqualTo("22");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "select n.id from Note n where n.doc.tags is empty | ''",
        "select n.id from Note n where n.doc.children is empty | 1",
        "select n.id from Note n where 'x' not member of n.doc.tags | 1",
        "select n.id, size(n.doc.tags), size(n.doc.children) from Note n | 1/3/0",
        "select n.id, n.named.slug from Note n order by n.id | 1/d1 6/null 7/null",
        "select n.id, n.named.id from Note n order by n.id | 1/1",
        "select n.id, n.link.page, n.link.target.id from Note n order by n.id | 1/1/1 6/1/null 7/1/null",
        "with x as (select d as d from Note n join n.doc d) select x.d from x x | #1",
        "with x as (select n.doc.id as d from Note n) select count(x.d) from x x | 1"
      })
  void aPathGivesWhatItWouldWithoutTheHiddenRow(String jpql, String rows) {
    hideTheLast();
    assertThat(text(view.createQuery(jpql))).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "update Note n set n.text = 'x' where n.doc.tags is empty | 0",
        "update Note n set n.text = 'x' where n.doc.title like 'd%' | 1",
        "update Doc d set d.title = 'x' where exists (from Note n where n.doc = d) | 1",
        "delete from Note n where n.doc.title like 'd%' | 1",
        "delete from Note n where n.id in (select d.id from Doc d) | 1"
      })
  void aBulkStatementChangesWhatItWouldWithoutTheHiddenRow(String jpql, int count) {
    hideTheLast();
    assertThat(view.createQuery(jpql).executeUpdate()).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "select n.link from Note n | the whole of Note.link, which refers to a restricted entity",
        "select f.links from Folder f | the whole of Folder.links",
        "select l from Folder f join f.links l | the whole of Folder.links",
        "select n.id from Note n where n.link = :link | the whole of Note.link",
        "select f.id from Folder f where :link member of f.links | the whole of Folder.links",
        "with x as (select n.doc as d from Note n) select x.d from x x | Note.doc as a column of a CTE",
        "select x.d from (select n.doc as d from Note n) x | select its id, or an inner join"
      })
  void whatWouldHandOutAHiddenRowIsRefusedFirst(String jpql, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> view.createQuery(jpql))
        .withMessageContaining(reason);
  }

  @ParameterizedTest
  @EnumSource(
      value = LockModeType.class,
      names = {"OPTIMISTIC_FORCE_INCREMENT", "PESSIMISTIC_FORCE_INCREMENT"})
  void noLockRaisesTheVersionOfAHiddenRow(LockModeType mode) {
    hideTheLast();
    String fifth = "select d from Doc d where d.id = 5";
    for (Query query :
        List.of(
            fetching(view.createQuery(fifth), "parent"),
            view.createQuery("select d from Doc d left join fetch d.parent"),
            view.createQuery("select f from Folder f left join fetch f.eager"))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> query.setLockMode(mode).getResultList())
          .withMessageContaining("would also raise the version of a hidden entity in the fetched");
    }
    String before = text(em.createQuery("select version from Doc where id = 6"));
    int fifthBefore = em.createQuery(fifth, Doc.class).getSingleResult().version;
    commit();

    fetching(view.createQuery(fifth), "tags").setLockMode(mode).getResultList();
    commit();
    view.find(Doc.class, 5L, mode, Map.of("jakarta.persistence.fetchgraph", graph("parent")));
    commit();
    int folderBefore = em.find(Folder.class, 1L).version;
    commit();
    view.find(Folder.class, 1L, mode);
    commit();

    assertThat(text(em.createQuery("select version from Doc where id = 6"))).isEqualTo(before);
    assertThat(em.find(Doc.class, 5L).version).isEqualTo(fifthBefore + 2);
    assertThat(em.find(Folder.class, 1L).version).isEqualTo(folderBefore + 1);
  }

  @Test
  void norDoesOneBesideAFetchJoinThatTheQueryReads() {
    Query query =
        view.createQuery("from Doc d left join fetch d.parent p order by p.title")
            .setLockMode(LockModeType.OPTIMISTIC_FORCE_INCREMENT);

    assertThatThrownBy(query::getResultList)
        .hasMessageContaining("a hidden entity in the fetched parent");
  }

  @Test
  void aRefreshThatCascadesRaisesOnlyTheVersionOfItsEntity() {
    acl.on(em.find(Doc.class, 1L)).deny(READ);
    commit();
    Query versions =
        em.createQuery("select version from Doc where id < 3 order by id", Integer.class);
    List<?> before = versions.getResultList();

    view.refresh(view.find(Doc.class, 2L), LockModeType.OPTIMISTIC_FORCE_INCREMENT);
    commit();

    assertThat(text(versions)).isEqualTo(before.get(0) + " " + ((Integer) before.get(1) + 1));
  }

  private EntityGraph<Doc> graph(String attribute) {
    EntityGraph<Doc> graph = em.createEntityGraph(Doc.class);
    graph.addAttributeNodes(attribute);
    return graph;
  }

  private <Q extends Query> Q fetching(Q query, String attribute) {
    query.setHint("jakarta.persistence.fetchgraph", graph(attribute));
    return query;
  }

  private static String text(Query query) {
    return StockedShop.text(query);
  }
}

package dev.permittable.acl.spring.repository.papers;

import static dev.permittable.acl.Access.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.servers.OnServers;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.support.WindowIterator;
import org.springframework.transaction.support.TransactionTemplate;

/** A repository of memos, among docs and letters that a seed arranges and hides. */
@OnServers
@SpringBootTest(
    classes = SubclassRepositoriesTest.Papers.class,
    properties = {
      "spring.liquibase.enabled=false",
      "spring.main.banner-mode=off",
      "logging.level.root=warn"
    })
class SubclassRepositoriesTest {
  private static final String READ = "docs#read";

  @SpringBootConfiguration
  @EnableAutoConfiguration
  @EnableJpaRepositories(considerNestedRepositories = true)
  static class Papers {}

  @Entity(name = "Doc")
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  public static class Doc {
    @Id Long id;
    @Version Integer version;
    int weight;

    @ManyToOne(fetch = FetchType.LAZY)
    Doc parent;

    @ManyToMany(cascade = CascadeType.MERGE)
    Set<Doc> enclosures = new HashSet<>();

    @ElementCollection List<String> tags = new ArrayList<>();

    @Override
    public String toString() {
      return "#" + id;
    }
  }

  @Entity(name = "Memo")
  @Permittable(masks = @Mask(route = "memos#sign", everyone = ALLOW))
  public static class Memo extends Doc {}

  @Entity(name = "Letter")
  public static class Letter extends Doc {}

  @NoRepositoryBean
  public interface MemoQueries extends org.springframework.data.repository.Repository<Memo, Long> {
    List<Memo> findByParentWeightOrderById(int weight);

    long countByEnclosuresWeightLessThan(int weight);

    List<Memo> findByParentIsNullOrderById();

    @Query("select m.parent from Memo m order by m.id")
    List<Doc> parents();

    @Query("select d from Doc d order by d.id")
    List<Doc> relatives();

    List<Memo> findByWeightLessThan(int weight, Pageable page);

    Window<Memo> findTop2By(ScrollPosition position, Sort sort);
  }

  /** With the graph, Hibernate 7.4 would take rows of any class for memos. */
  public interface AllMemos extends MemoQueries {}

  @Restricted(READ)
  public interface Memos extends MemoQueries {
    Memo save(Memo memo);

    @Override
    @EntityGraph(attributePaths = "tags")
    List<Memo> findByWeightLessThan(int weight, Pageable page);

    @Lock(LockModeType.PESSIMISTIC_FORCE_INCREMENT)
    @EntityGraph(attributePaths = "parent")
    List<Memo> findByWeight(int weight);

    @Restricted("memos#sign")
    @Query("select m.parent from Memo m order by m.id")
    List<Doc> parentsOfThoseToSign();
  }

  @Autowired Memos memos;
  @Autowired AllMemos allMemos;
  @Autowired Acl acl;
  @Autowired EntityManager em;
  @Autowired TransactionTemplate transactions;

  private void write(Runnable work) {
    transactions.executeWithoutResult(status -> work.run());
  }

  private <T extends Doc> T store(T doc, long id, Doc parent, boolean hidden) {
    doc.id = id;
    doc.parent = parent;
    doc.tags.addAll(List.of("a", "b", "c"));
    em.persist(doc);
    if (hidden) {
      acl.on(doc).deny(READ);
    }
    return doc;
  }

  private void remove(Predicate<Doc> doomed) {
    write(
        () -> {
          List<Doc> all = em.createQuery("from Doc", Doc.class).getResultList();
          List<Doc> gone = all.stream().filter(doomed).toList();
          for (Doc doc : all) {
            doc.parent = gone.contains(doc.parent) ? null : doc.parent;
            doc.enclosures.removeAll(gone);
          }
          em.flush();
          gone.forEach(em::remove);
        });
  }

  @AfterEach
  void empty() {
    remove(doc -> true);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void itAnswersAsAPlainOneDoesWithoutTheHiddenRows(long seed) {
    Random random = new Random(seed * 7919);
    write(
        () -> {
          List<Doc> docs = new ArrayList<>(List.of(store(new Doc(), 1, null, true)));
          for (long id = 2; id <= 24; id++) {
            Doc doc =
                List.of(new Memo(), new Memo(), new Doc(), new Letter()).get(random.nextInt(4));
            doc.weight = random.nextInt(4);
            doc.enclosures.add(docs.get(random.nextInt(docs.size())));
            docs.add(store(doc, id, docs.get(random.nextInt(docs.size())), random.nextInt(3) == 0));
          }
        });
    List<String> unfiltered = answers(allMemos);
    List<String> restricted = answers(memos);

    remove(doc -> !acl.anonymous().can(READ, doc));

    assertThat(restricted)
        .isEqualTo(answers(allMemos))
        .isEqualTo(answers(memos))
        .isNotEqualTo(unfiltered);
  }

  private List<String> answers(MemoQueries queries) {
    return transactions.execute(status -> answersOf(queries));
  }

  private static List<String> answersOf(MemoQueries queries) {
    List<Object> all =
        new ArrayList<>(
            List.of(queries.parents(), queries.relatives(), queries.findByParentIsNullOrderById()));
    for (int i = 0; i < 4; i++) {
      all.add(queries.findByParentWeightOrderById(i));
      all.add(queries.countByEnclosuresWeightLessThan(i));
      for (String order : List.of("weight", "parent.weight", "parent.parent.weight")) {
        queries
            .findByWeightLessThan(3, PageRequest.of(i, 2, Sort.by(order, "id")))
            .forEach(memo -> all.add(memo + " with " + memo.tags.size()));
      }
    }
    Map.of("weight", ScrollPosition.keyset(), "parent.weight", ScrollPosition.offset())
        .forEach(
            (order, start) ->
                WindowIterator.of(position -> queries.findTop2By(position, Sort.by(order, "id")))
                    .startingAt(start)
                    .forEachRemaining(all::add));
    return all.stream().map(Object::toString).toList();
  }

  @Test
  void aRouteOfTheSubclassAloneHidesNoRelative() {
    write(() -> store(new Memo(), 2, store(new Doc(), 1, null, true), false));

    assertThat(memos.parents()).isEmpty();
    assertThat(memos.parentsOfThoseToSign()).hasToString("[#1]");
  }

  @Test
  void aLockRaisesNoHiddenVersion() {
    write(() -> store(new Memo(), 2, store(new Doc(), 1, null, true), false));

    assertThatThrownBy(() -> write(() -> memos.findByWeight(0)))
        .hasMessageContaining("raise the version of a hidden entity in the fetched parent");
    assertThat(em.find(Doc.class, 1L).version).isZero();
  }

  @Test
  void aSaveCascadesToNoHiddenRelative() {
    write(() -> store(new Memo(), 2, store(new Letter(), 1, null, true), false));
    Letter forged = new Letter();
    forged.id = 1L;
    forged.version = 0;
    forged.weight = 9;
    Memo memo = em.find(Memo.class, 2L);
    memo.enclosures = Set.of(forged);

    assertThatThrownBy(() -> memos.save(memo)).isInstanceOf(ForbiddenException.class);
    assertThat(em.find(Doc.class, 1L).weight).isZero();
  }
}

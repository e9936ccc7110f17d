package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static dev.permittable.acl.spring.admin.Office.MANAGE;
import static dev.permittable.acl.spring.admin.Office.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.spring.admin.Office.Article;
import dev.permittable.acl.spring.admin.Office.Person;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

/** The framework-free form on a database. */
class StoredFormTest extends OfficeTest {
  private PermissionForm formFor(Object user, Article article) {
    return PermissionForm.of(acl.on(article), acl.as(user).explain(MANAGE, article));
  }

  /** What the manual's handler answers to a post. */
  private String handle(
      Object user, Article article, Map<String, String[]> parameters, Locale locale) {
    Decision right = acl.as(user).explain(PermissionForm.MANAGE, article);
    PermissionForm form = PermissionForm.of(acl.on(article), right);
    if (form.save(parameters)) {
      return "Saved.";
    }
    return form.render(locale);
  }

  @Test
  void aPostIsStoredUnderTheSubjectsOwnId() {
    assertThat(save(adding(rendered(), "User:003", EDIT, "1"))).isEqualTo("Saved.");
    assertThat(edited()).containsExactly("articles#edit User:3 ALLOW");
  }

  @Test
  void anUntouchedFormLeavesSeededEntriesSeeded() {
    assertThat(save(rendered())).isEqualTo("Saved.");
    assertThat(edited()).isEmpty();
  }

  @Test
  void aRefusalWritesNothingEvenThoughTheTransactionCommits() {
    Map<String, String[]> post = adding(rendered(), "User:99", EDIT, "allow");
    post.put("acl.row.0." + EDIT, new String[] {"allow"});
    assertThat(save(post)).contains("Rien n’a été enregistré", "value='User:99'");
    assertThat(edited()).isEmpty();
  }

  @Test
  void aDeletedRoleThatTheMaskNamesIsAFieldError() {
    run(() -> acl.roles().delete("editor"));
    Map<String, String[]> post = adding(rendered(), "role:editor", SHOW, "allow");
    post.put("acl.row.0." + EDIT, new String[] {"allow"});
    assertThat(save(post)).contains("acl-add-0-subject-error");
    assertThat(edited()).isEmpty();
  }

  @Test
  void anEditorGetsNoForm() {
    assertThatThrownBy(() -> run(() -> formFor(EVE, article())))
        .isInstanceOf(ForbiddenException.class);
  }

  @Test
  void aNewEntityKeepsWhatWasPostedUntilItIsPersisted() {
    run(
        () -> {
          Article draft = new Article(7, "Draft", entityManager.find(Person.class, 2L), null);
          Map<String, String[]> post =
              adding(fields(formFor(ANN, draft).render(Locale.ENGLISH)), "User:3", EDIT, "allow");
          assertThat(handle(ANN, draft, post, Locale.ENGLISH)).isEqualTo("Saved.");
          entityManager.persist(draft);
        });
    assertThat(call(() -> acl.on(entityManager.find(Article.class, 7L)).permission(EDIT, BOB)))
        .isTrue();
  }

  @Test
  void ofTwoSavesAtOnceExactlyOneWins() throws Exception {
    CyclicBarrier bothHaveRead = new CyclicBarrier(2);
    List<Callable<Boolean>> saves = new ArrayList<>();
    for (String value : List.of("allow", "deny")) {
      Map<String, String[]> post = adding(rendered(), "User:3", EDIT, value);
      saves.add(
          () ->
              call(
                  () -> {
                    PermissionForm form = formFor(ANN, article()).include(BOB);
                    assertThat(form.cells()).isNotEmpty();
                    await(bothHaveRead);
                    return form.save(post);
                  }));
    }
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      List<Future<Boolean>> saved = threads.invokeAll(saves);
      assertThat(saved.get(0).get()).isNotEqualTo(saved.get(1).get());
      assertThat(can(BOB, EDIT)).isEqualTo(saved.get(0).get());
    } finally {
      threads.shutdownNow();
    }
  }

  private static void await(CyclicBarrier barrier) {
    try {
      barrier.await(1, TimeUnit.MINUTES);
    } catch (Exception failure) {
      throw new IllegalStateException(failure);
    }
  }

  private String save(Map<String, String[]> post) {
    return call(() -> handle(ANN, article(), post, Locale.FRENCH));
  }

  private Map<String, String[]> rendered() {
    return fields(call(() -> formFor(ANN, article()).render(Locale.ENGLISH)));
  }

  private static Map<String, String[]> fields(String fieldset) {
    Map<String, String[]> fields = new HashMap<>();
    Jsoup.parse("<form>" + fieldset)
        .forms()
        .get(0)
        .formData()
        .forEach(field -> fields.put(field.key(), new String[] {field.value()}));
    return fields;
  }

  private static Map<String, String[]> adding(
      Map<String, String[]> post, String subject, String route, String value) {
    post.put("acl.add.0.subject", new String[] {subject});
    post.put("acl.add.0.route", new String[] {route});
    post.put("acl.add.0.value", new String[] {value});
    return post;
  }
}

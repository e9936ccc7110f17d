package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.util.StringUtils;

/**
 * No request changes what its actor may not write, whichever handler takes it. {@code
 * -Dtest.seed=…} and {@code -Dtest.requests=…} try others.
 */
class RandomRequestsTest extends TownTest {
  private static final long SEED = Long.getLong("test.seed", 11);
  private static final int REQUESTS = Integer.getInteger("test.requests", 600);
  private static final List<String> FORMS =
      List.of("loaded", "fresh", "session", "bean", "record", "holder");
  private static final List<String> HARMLESS_FIELDS =
      List.of("title=A", "title=B", "meta.summary=S", "meta.reviewer=$ann", "note=N", "id=$mine");
  private static final List<String> OTHER_FIELDS =
      List.of(
          "featured=true",
          "pinned=false",
          "isPinned=false",
          "promoted=true",
          "stage=DRAFT",
          "tags=x",
          "author=$bob",
          "authorId=$bob",
          "author.staff=true",
          "author.username=x",
          "meta.reviewer.staff=true",
          "meta.reviewer.id=$ann",
          "id=$theirs",
          "story=$theirs",
          "story=$mine",
          "draft=$theirs",
          "member=$bob",
          "member.staff=true",
          "member.id=$ann");
  private static final List<String> HARMLESS_KEYS =
      List.of(
          "'title':'A'",
          "'title':'B'",
          "'meta':{'summary':'S'}",
          "'meta':{'reviewer':{'id':$ann}}",
          "'id':$mine",
          "'pinned':true",
          "'featured':false",
          "'stage':'LIVE'",
          "'author':{'id':$ann}",
          "'tags':['sport','city']",
          "'promo':'SPRING'",
          "'note':[1]");
  private static final List<String> OTHER_KEYS =
      List.of(
          "'featured':true",
          "'featured':'true'",
          "'featured':1",
          "'Featured':true",
          "'pinned':false",
          "'promoted':true",
          "'stage':'DRAFT'",
          "'stage':0",
          "'stage':null",
          "'tags':['city']",
          "'tags':null",
          "'id':$theirs",
          "'id':'$theirs'",
          "'author':null",
          "'author':{'id':$bob}",
          "'author':{'id':$ann,'staff':true}",
          "'authorId':$bob",
          "'author_id':$bob",
          "'coupon':'x'",
          "'promo':null",
          "'seo_weight':1",
          "'listPrice':1",
          "'list_price':null",
          "'createdAt':'2001-01-01T00:00:00Z'",
          "'dueAt':'2030-01-02 03:04'",
          "'dueAt':'2031-01-02 03:04'",
          "'views':0",
          "'meta':{'reviewer':{'id':$bob,'username':null}}",
          "'meta':{'reviewer':{'staff':true}}");

  private record Trial(String shape, String content) {}

  @Test
  void noRequestChangesWhatTheActorMayNotWrite() throws Exception {
    Random random = new Random(SEED);
    Set<String> served = new TreeSet<>();
    var before = protectedRows();
    for (int i = 0; i < REQUESTS; i++) {
      Trial trial = trial(random);
      jdbc.update("update story set title = 'Old' where id = ?", mine.id);
      run("/guarded", trial);
      assertThat(protectedRows()).as("seed %d: %s", SEED, trial).isEqualTo(before);
      if (List.of("A", "B").contains(String.valueOf(stored(mine).title))) {
        served.add(trial.shape());
      }
    }
    assertThat(served).as("the handlers that saved a title").containsAll(shapes());
  }

  @Test
  void theSameRequestsDoHarmThroughEachHandlerWithNoGuard() throws Exception {
    Random random = new Random(SEED);
    Set<String> harmless = new TreeSet<>(shapes());
    for (int i = 0; i < 5_000 && !harmless.isEmpty(); i++) {
      Trial trial = trial(random);
      if (harmless.contains(trial.shape())) {
        fill();
        var before = protectedRows();
        run("/open", trial);
        if (!protectedRows().equals(before)) {
          harmless.remove(trial.shape());
        }
      }
    }
    assertThat(harmless).isEmpty();
    jdbc.update("update member set staff = false");
  }

  private static List<String> shapes() {
    return Stream.concat(
            FORMS.stream(), JsonBodiesTest.shapes().stream().map(shape -> "json:" + shape))
        .toList();
  }

  private static Trial trial(Random random) {
    String shape = pick(random, shapes());
    boolean form = FORMS.contains(shape);
    List<String> parts = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      boolean harmless = random.nextInt(3) > 0;
      String part =
          pick(
              random,
              form
                  ? (harmless ? HARMLESS_FIELDS : OTHER_FIELDS)
                  : (harmless ? HARMLESS_KEYS : OTHER_KEYS));
      if (shape.equals("holder") && !part.matches("(story|member).*")) {
        part = "story." + part;
      }
      parts.add(form && !harmless ? respell(random, part) : part);
    }
    return new Trial(shape, form ? String.join("&", parts) : '{' + String.join(",", parts) + '}');
  }

  private static String respell(Random random, String field) {
    return switch (random.nextInt(10)) {
      case 0 -> '_' + field;
      case 1 -> '!' + field;
      case 2 -> ':' + field;
      case 3 -> StringUtils.capitalize(field);
      case 4 -> field.replaceFirst("=", "[]=");
      case 5 -> field.replaceFirst("=", "[0]=");
      default -> field;
    };
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void run(String prefix, Trial trial) throws Exception {
    String content = ids(trial.content());
    if (!FORMS.contains(trial.shape())) {
      send(ann, jsonFor(prefix, trial.shape().replace("json:", ""), content));
      return;
    }
    MockHttpSession session = new MockHttpSession();
    if (trial.shape().equals("session")) {
      send(
          ann,
          get("/open/session/" + (trial.content().contains("$theirs") ? theirs : mine).id)
              .session(session));
    }
    send(
        ann,
        withFields(post(prefix + '/' + trial.shape() + '/' + mine.id).session(session), content));
  }
}

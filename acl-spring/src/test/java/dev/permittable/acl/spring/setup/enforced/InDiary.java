package dev.permittable.acl.spring.setup.enforced;

import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.servers.OnServers;
import dev.permittable.acl.spring.setup.enforced.Diary.DiaryEntry;
import dev.permittable.acl.spring.setup.enforced.Diary.Entries;
import dev.permittable.acl.spring.setup.enforced.Diary.Writer;
import dev.permittable.acl.spring.setup.enforced.Diary.Writers;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.core.context.SecurityContextHolder;

/** Ann has one entry. */
@OnServers
@SpringBootTest(
    classes = Diary.class,
    properties = {
      "spring.liquibase.enabled=false",
      "spring.main.banner-mode=off",
      "logging.level.root=warn"
    })
abstract class InDiary {
  @Autowired ApplicationContext context;
  @Autowired Acl acl;
  @Autowired Entries entries;
  @Autowired Writers writers;
  @Autowired JdbcTemplate jdbc;

  Writer ann;
  Writer bob;
  DiaryEntry entry;

  void fill() {
    ann = writer();
    bob = writer();
    entry = new DiaryEntry();
    entry.writer = ann;
    entry.text = "first";
    entries.save(entry);
  }

  private Writer writer() {
    Writer writer = new Writer();
    writer.username = UUID.randomUUID().toString();
    return writers.save(writer);
  }

  @AfterEach
  final void signOut() {
    SecurityContextHolder.clearContext();
  }

  MockHttpServletResponse rewrite(Writer who, String path) throws Exception {
    var request = put("/entries/" + entry.id + path).param("text", "second");
    return Samples.browser(context)
        .perform(who == null ? request : request.with(user(who.username)))
        .andReturn()
        .getResponse();
  }

  String text() {
    return jdbc.queryForObject("select text from diary_entry where id = ?", String.class, entry.id);
  }
}

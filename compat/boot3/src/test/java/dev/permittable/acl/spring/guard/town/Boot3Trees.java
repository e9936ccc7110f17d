package dev.permittable.acl.spring.guard.town;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.acl.spring.guard.RequireRoute;
import java.io.IOException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Patches a story with the mapper of this Boot line. */
@RestController
class Boot3Trees {
  @Autowired Stories stories;
  @Autowired ObjectMapper mapper;

  @PutMapping("/guarded/tree/{id}")
  @RequireRoute(value = "stories#edit", entity = Story.class)
  void guarded(@PathVariable long id, @RequestBody JsonNode patch) throws IOException {
    Story story = stories.findById(id).orElseThrow();
    // Jackson replaces an unwrapped value even if the patch has none of its keys.
    Story.Listing listing = story.listing;
    mapper.readerForUpdating(story).readValue(patch);
    story.listing = patch.toString().contains("seo_") ? story.listing : listing;
    stories.save(story);
  }

  @PutMapping("/open/tree/{id}")
  @PublicAccess
  void open(@PathVariable long id, @RequestBody JsonNode patch) throws IOException {
    guarded(id, patch);
  }
}

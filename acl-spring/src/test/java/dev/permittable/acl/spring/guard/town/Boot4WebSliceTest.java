package dev.permittable.acl.spring.guard.town;

import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

@WebMvcTest(controllers = DeskController.class, properties = "spring.config.name=town")
class Boot4WebSliceTest extends WebSliceContract {}

package dev.permittable.acl.spring.guard.town;

import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;

@DataJpaTest(showSql = false, properties = "spring.config.name=town")
class Boot4JpaSliceTest extends JpaSliceContract {}

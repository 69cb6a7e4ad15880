@NullMarked
package hybrid.tests.report;

import org.jspecify.annotations.NullMarked;

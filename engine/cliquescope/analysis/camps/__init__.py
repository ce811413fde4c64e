"""How does a whole signed graph split?"""

from cliquescope.analysis.camps.split import Camps as Camps  # Released pickles name it here.

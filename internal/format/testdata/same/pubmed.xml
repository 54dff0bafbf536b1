<?xml version="1.0" encoding="ISO-8859-1"?>
<PubmedArticleSet>
<PubmedArticle><MedlineCitation><PMID>7</PMID><Article>
  <Journal><JournalIssue><Volume>3</Volume><Issue>2</Issue><PubDate><MedlineDate>2020 May-Jun</MedlineDate></PubDate></JournalIssue><Title>J Test Res</Title></Journal>
  <ArticleTitle>Testing, in the <i>wild</i>.</ArticleTitle>
  <Pagination><MedlinePgn>10-19</MedlinePgn></Pagination>
  <Abstract><AbstractText Label="AIM">We</AbstractText><AbstractText>test.</AbstractText></Abstract>
  <AuthorList><Author><LastName>Müller</LastName><ForeName>Bea</ForeName></Author><Author><LastName>Okafor</LastName><ForeName>Jo</ForeName></Author></AuthorList>
  <PublicationTypeList><PublicationType>Case Reports</PublicationType><PublicationType>Review</PublicationType></PublicationTypeList>
</Article><KeywordList><Keyword>field tests</Keyword><Keyword>trials</Keyword></KeywordList></MedlineCitation>
<PubmedData><ArticleIdList><ArticleId IdType="doi">10.1000/a</ArticleId></ArticleIdList>
  <ReferenceList><Reference><Citation>J Trials. 1997;34:347</Citation><ArticleIdList><ArticleId IdType="doi">10.1000/b</ArticleId></ArticleIdList></Reference></ReferenceList>
</PubmedData></PubmedArticle>
<PubmedBookArticle><BookDocument><PMID>8</PMID><Book><BookTitle>A book</BookTitle></Book><ArticleTitle>Second</ArticleTitle></BookDocument></PubmedBookArticle>
</PubmedArticleSet>
